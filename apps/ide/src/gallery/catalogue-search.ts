import type { CatalogueEntry } from '@driverbench/protocol';

/** The entries that have every word of `query`, by category and then by name. */
export function searchCatalogue(entries: CatalogueEntry[], query: string): CatalogueEntry[] {
  const words = query.toLowerCase().split(/\s+/);
  return entries
    .filter(({ id, name, description, category, document }) => {
      const text = [id, name, description, category, document].join(' ').toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .sort((a, b) => a.category.localeCompare(b.category) || a.name.localeCompare(b.name));
}
