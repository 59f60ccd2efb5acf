export { addCredential, type CredentialHandle, type CredentialOptions } from './credential.js';
export {
  createHttpRequest,
  createInvocationContext,
  type HttpRequestOptions,
} from './functions.js';
export { createPages, type Pages, type PagesOptions } from './pages.js';
