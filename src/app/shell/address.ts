/** Keeps the address such that a reload comes back to the same place. */
export function setAddress(query: Record<string, string>): void {
  const search = new URLSearchParams(query).toString();
  history.replaceState(null, "", search ? `?${search}` : location.pathname);
}
