export class Far {
  reach(): string {
    return 'far';
  }
}
