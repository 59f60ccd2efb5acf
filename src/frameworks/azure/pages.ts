import { inspect } from 'node:util';
import type * as Paging from '@azure/core-paging';
import { invalidArgument } from '../../support/errors.js';
import { checkOptions } from '../../support/options.js';
import { loadPeer } from '../../support/peer.js';

interface PageSettings {
  continuationToken?: string | undefined;
  maxPageSize?: number | undefined;
}

type ArrayPage<T> = T[] & { continuationToken?: string };

/** What `createPages()` takes. */
export interface PagesOptions<T, Page> {
  /** The most that the service puts on a page. By default there is no limit. */
  pageSize?: number;
  /** Shapes a page, for a client whose pages are not arrays. */
  toPage?: (items: T[], continuationToken: string | undefined) => Page;
  /** Rejects the fetch that would follow the last item, as a service that breaks midway does. */
  thenFailWith?: Error;
}

/** Azure's `PagedAsyncIterableIterator`, by its shape. */
export interface Pages<T, Page = ArrayPage<T>> {
  next(): Promise<IteratorResult<T>>;
  [Symbol.asyncIterator](): Pages<T, Page>;
  byPage(settings?: PageSettings): AsyncIterableIterator<Page>;
}

function checkSize(name: string, size: number | undefined): void {
  if (size === undefined || (Number.isInteger(size) && size > 0)) return;
  throw invalidArgument(`${name} must be a whole number above 0, but is ${inspect(size)}.`);
}

/** The token is hidden from comparisons, so that a page equals a plain array of its items. */
function arrayPage<T>(items: T[], continuationToken: string | undefined): ArrayPage<T> {
  return Object.defineProperty(items, 'continuationToken', { value: continuationToken });
}

/** A client's paged result over these items. As with a real one, its items can be read once. */
export function createPages<T, Page = ArrayPage<T>>(
  items: readonly T[],
  options: PagesOptions<T, Page> = {},
): Pages<T, Page> {
  if (!Array.isArray(items)) throw invalidArgument('createPages() takes an array of items.');
  checkOptions('createPages()', options, ['pageSize', 'toPage', 'thenFailWith']);
  const { pageSize, toPage = arrayPage, thenFailWith } = options;
  checkSize('The option pageSize of createPages()', pageSize);
  if (typeof toPage !== 'function') {
    throw invalidArgument('The option toPage of createPages() must be a function.');
  }
  const { getPagedAsyncIterator } = loadPeer<typeof Paging>('@azure/core-paging', 'mockwire/azure');
  const all: T[] = [...items];

  const startOf = (link: string): number => {
    // Azure's clients take an empty token for the first page.
    const start = link === '' ? 0 : Number(/^after-(\d+)$/.exec(link)?.[1]);
    if (start <= all.length) return start;
    throw invalidArgument(
      `byPage() got the continuation token ${inspect(link)}, which no page of these items gives. Take it from the page before.`,
    );
  };
  const iterate = <P>(shape: (items: T[], token: string | undefined) => P) =>
    getPagedAsyncIterator<T, P, PageSettings>({
      firstPageLink: '',
      async getPage(link, maxPageSize) {
        checkSize('The maxPageSize of byPage()', maxPageSize);
        const start = startOf(link);
        if (thenFailWith && start === all.length) throw thenFailWith;
        const end = Math.min(
          all.length,
          start + Math.min(pageSize ?? Infinity, maxPageSize ?? Infinity),
        );
        const nextPageLink = end < all.length || thenFailWith ? `after-${end}` : undefined;
        return { page: shape(all.slice(start, end), nextPageLink), nextPageLink };
      },
    });
  // core-paging finds the items only in pages that are arrays, so each view has its own iterator.
  const { byPage } = iterate(toPage as NonNullable<typeof options.toPage>);
  return Object.assign(iterate(arrayPage), { byPage }) as unknown as Pages<T, Page>;
}
