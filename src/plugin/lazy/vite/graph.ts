import type { Request } from '../../syntax/exports.js';
import type { Module } from './module.js';

/** A compiled module of the project, with its requests resolved. */
export interface Source extends Module {
  readonly file: string;
  /** The file behind each request. Libraries and assets have no entry. */
  readonly targets: ReadonlyMap<Request, string>;
  /** The key of the gate that each import goes through, if only constructor types need it. */
  readonly gates: ReadonlyMap<Request, string>;
}

export type Sources = ReadonlyMap<string, Source>;
