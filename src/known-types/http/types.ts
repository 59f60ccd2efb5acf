import type { Times } from '../../index.js';

/** A request as it was sent. */
export interface RecordedRequest {
  /** In upper case. */
  readonly method: string;
  readonly url: string;
  readonly path: string;
  /** A repeated name has an array. */
  readonly query: Readonly<Record<string, string | readonly string[]>>;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string>>;
  /** JSON and forms are parsed; anything else is text. `undefined` when there is none. */
  readonly body: unknown;
  readonly text: string;
}

/** Narrows a route or a verification. Any value may be a matcher. */
export interface RequestFilter {
  /** These parameters; others may be present. `undefined` means absent. */
  query?: Readonly<Record<string, unknown>>;
  /** These headers; others may be present. `undefined` means absent. */
  headers?: Readonly<Record<string, unknown>>;
  /** The whole body. Use `Arg.partial` for a part. */
  body?: unknown;
}

/** A response, or a function of the request and the `:name` parts of its path. */
export type Responder =
  | Response
  | ((request: Request, params: Record<string, string>) => Response | PromiseLike<Response>);

/** Each answer joins a sequence, whose last one repeats. */
export interface HttpRoute {
  /** Answers only the requests that pass the filter. */
  with(filter: RequestFilter): HttpRoute;
  respond(...responders: Responder[]): HttpRoute;
  json(body: unknown, init?: ResponseInit): HttpRoute;
  status(status: number, text?: string): HttpRoute;
  /** Fails as a connection does; `ECONNREFUSED` by default. */
  networkError(code?: string): HttpRoute;
  /** Never answers, so only an abort or a timeout ends the request. */
  hang(): HttpRoute;
}

/** The options of `addHttp`. */
export interface HttpOptions {
  /** The client to serve, where the dependency's type does not tell. */
  as?: 'fetch' | 'axios' | 'nest';
  /** What relative request URLs start from; `http://localhost` by default. */
  baseUrl?: string;
  /** Your `axios` import, when the process holds more than one copy. */
  axios?: { create(): unknown };
  /** Passed to `axios.create`. */
  axiosConfig?: object;
}

/** Sets the routes, and checks the requests. */
export interface HttpControl {
  /** A `fetch` over the routes, to pass on by hand. */
  readonly fetch: typeof fetch;
  /** Oldest first, unmatched ones included. */
  readonly requests: readonly RecordedRequest[];
  /** Sends the requests of your own axios instance to the routes, until dispose. */
  attach<T extends { defaults: object; interceptors: object }>(instance: T): T;
  /** Adds a route. The latest matching route answers. */
  whenRequest(method: string, path: string | RegExp, ...responders: Responder[]): HttpRoute;
  /** Adds a route that answers with JSON. */
  whenRequestJson(
    method: string,
    path: string | RegExp,
    body: unknown,
    init?: ResponseInit,
  ): HttpRoute;
  /** At least once when `times` is left out. */
  verifyRequest(method: string, path: string | RegExp, times?: Times): void;
  verifyRequest(method: string, path: string | RegExp, filter: RequestFilter, times?: Times): void;
  /** Every request was matched by a passing `verifyRequest`. */
  verifyNoOtherRequests(): void;
}
