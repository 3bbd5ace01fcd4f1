/** The page's translations, by language and then by English text. scripts/build-site writes them from the catalogues in `locales`. */
export const catalogues: Record<string, Record<string, string>>;
