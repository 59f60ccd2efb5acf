export interface Paging {
  page: number;
}
