/** What is wanted back from a trial besides its rows. */
export interface Wanted {
  readonly networks?: boolean;
  /** A row for each checkpoint. */
  readonly training?: boolean;
}
