export const classNames = (text: string | null | undefined): string[] => text?.match(/[^ \t\n\f\r]+/g) ?? [];
