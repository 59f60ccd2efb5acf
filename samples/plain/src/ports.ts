export interface Repository<T extends { readonly id: string }> {
  get(id: string): Promise<T | undefined>;
  where(fields: Partial<T>): Promise<T[]>;
  save(item: T): Promise<void>;
}

export interface Mailer {
  send(to: string, text: string): Promise<void>;
}

export interface Log {
  warn(message: string): void;
}

export type NewId = () => string;

export type Today = () => string;
