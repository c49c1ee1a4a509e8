// Finding a symbol that someone typed. Its case counts only where the venue lists it in that case.
import { Refusal, get } from './api.js';

/** The most products that a view asks for at once. */
export const PAGE = 300;

export const orNothing = error => { if (!(error instanceof Refusal && error.status === 404)) throw error; };

/** The product's own symbol, or else the text in capitals. */
export async function productNamed(typed) {
  const [product] = await get('products', { product: typed }).catch(orNothing) ?? await get('products', { search: typed, limit: 1 });
  const names = product ? [product.symbol, ...product.aliases ?? []] : [];
  return names.some(name => name.toUpperCase() === typed.toUpperCase()) ? product.symbol : typed.toUpperCase();
}

/** The book's own symbol, or else the product's. */
export async function bookNamed(typed) {
  const book = await get(`instruments/${encodeURIComponent(typed)}`).catch(orNothing);
  return book?.symbol ?? productNamed(typed);
}
