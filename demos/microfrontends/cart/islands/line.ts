export interface Line {
  name: string;
  price: number;
  quantity: number;
}
