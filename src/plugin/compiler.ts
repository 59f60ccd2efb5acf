// The compiler's API has no stability promise, so this is the one file that imports it.
import { version } from 'typescript';
import type { SourceFile } from 'typescript/ast';
import { serverFS } from 'typescript/fs';
import { API as Client, type Checker, type Program } from 'typescript/sync';
import { compilerExecutable } from './workspace/executable.js';
import { pnpFileSystem } from './workspace/pnp/files.js';
import { pnpOf } from './workspace/pnp/api.js';

/** Starts the native compiler that was installed with mockwire, for the project in `cwd`. */
export class API extends Client {
  constructor({ cwd }: { cwd: string }) {
    const pnp = pnpOf(`${cwd}/`);
    super({
      cwd,
      tsserverPath: compilerExecutable(version),
      fs: pnp && pnpFileSystem(pnp, serverFS),
    });
  }
}

/** A file as the checker sees it. Its types are valid until the workspace next changes. */
export interface FileContext {
  /** For sending many requests in one round trip. */
  readonly api: API;
  readonly checker: Checker;
  readonly program: Program;
  readonly sourceFile: SourceFile;
  /** The project's folder, with forward slashes. */
  readonly root: string;
  /** `false` when nothing that the file imports, at any distance, is mockwire. */
  readonly reachesMockwire?: boolean;
}

export * from 'typescript/ast';
export { createFileSystemLayer } from 'typescript/fs';
export type { FileSystemCallbacks, serverFS } from 'typescript/fs';
export {
  CheckFlags,
  ElementFlags,
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  ObjectFlags,
  SignatureKind,
  SymbolFlags,
  TypeFlags,
  TypeFormatFlags,
} from 'typescript/sync';
export type {
  Checker,
  ModuleResolver,
  ParsedCommandLine,
  Program,
  Project,
  RawCompilerOptions,
  Signature,
  Snapshot,
  Symbol,
  Type,
} from 'typescript/sync';
export { all } from 'typescript/sync';
export type { APIRequestGenerator, NodeHandle, TupleTypeReference } from 'typescript/sync';
