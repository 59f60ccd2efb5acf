export interface Room {
  readonly id: string;
  readonly seats: number;
}

export interface Booking {
  readonly id: string;
  readonly room: string;
  readonly host: string;
  /** As `2030-05-17`. */
  readonly day: string;
}
