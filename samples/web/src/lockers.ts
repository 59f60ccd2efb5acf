import express, { type Express, type Request, type Response } from 'express';

export interface Doors {
  open(locker: string): Promise<void>;
}

export class Lockers {
  constructor(private readonly doors: Doors) {}

  async open(req: Request & { user?: unknown }, res: Response): Promise<void> {
    if (req.user === undefined) {
      res.sendStatus(401);
      return;
    }
    await this.doors.open(String(req.params.id));
    res.json({ opened: req.params.id });
  }
}

export function createApp(lockers: Lockers): Express {
  return express().post('/lockers/:id', (req, res) => lockers.open(req, res));
}
