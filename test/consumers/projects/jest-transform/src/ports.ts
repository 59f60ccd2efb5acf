export interface Meter {
  read(): string;
}
