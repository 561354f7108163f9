/** Text that stays text in HTML and SVG. */
export function escapeMarkup(content: string): string {
  return content.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
