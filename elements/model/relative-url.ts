const partsOf = (url: string): string[] => (/^([^?#]*)([^#]*)(.*)/s.exec(url) as RegExpExecArray).slice(1);

function withoutDots(path: string): string {
  const kept: string[] = [];
  for (const segment of path.replace(/\/\.\.?$/, "$&/").split("/")) {
    if (segment === "..") kept.pop();
    // With an empty first segment, the second would be read as a host's name.
    else if (segment !== "." && (segment || kept.length)) kept.push(segment);
  }
  return `/${kept.join("/")}`;
}

/**
 * What a link such as `?n=2`, `../x` or `#end` means on the page at `src`. Any other URL is given back as it is.
 * It does without `URL`, since an old site may have one of its own.
 */
export function resolveRelative(href: string, src: string): string {
  // A browser ignores controls and spaces at the ends, and tabs and line breaks anywhere.
  const link = href.replace(/^[\0- ]+|(?<![\0- ])[\0- ]+$|[\t\n\r]/g, "");
  if (/^([a-z][a-z\d+.-]*:|[/\\])/i.test(link)) return href;
  const [path, query, fragment] = partsOf(link);
  const [ownPath, ownQuery] = partsOf(src);
  if (!path) return ownPath + (query || ownQuery) + fragment;
  const folder = ownPath.slice(0, ownPath.lastIndexOf("/") + 1);
  return withoutDots(folder + path.replaceAll("\\", "/")) + query + fragment;
}
