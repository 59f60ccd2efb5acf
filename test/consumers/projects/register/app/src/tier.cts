export enum Tier {
  Gold = 2,
}
