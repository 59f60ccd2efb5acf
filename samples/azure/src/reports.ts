import type { TokenCredential } from '@azure/core-auth';
import type { PagedAsyncIterableIterator } from '@azure/core-paging';
import type { HttpRequest, HttpResponseInit, InvocationContext } from '@azure/functions';

export interface Archive {
  list(year: string, accessToken: string): PagedAsyncIterableIterator<string>;
}

export class Reports {
  constructor(
    private readonly credential: TokenCredential,
    private readonly archive: Archive,
  ) {}

  async handle(request: HttpRequest, context: InvocationContext): Promise<HttpResponseInit> {
    try {
      const access = await this.credential.getToken('api://archive/.default');
      if (!access) return { status: 401 };
      const pages = this.archive.list(request.params.year, access.token).byPage({ maxPageSize: 2 });
      return { jsonBody: (await pages.next()).value };
    } catch (error) {
      context.error('The archive is out of reach', error);
      return { status: 503 };
    }
  }
}
