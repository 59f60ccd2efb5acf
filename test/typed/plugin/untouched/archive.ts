export class Archive {
  keep(): void {}
}
