import { isLanguage, isPreset, type State } from './state.ts';

/** JSON in URL-safe Base64: chat programs leave it whole, and a link that was cut short does not parse. */
export function hashOf(state: State): string {
  const bytes = new TextEncoder().encode(JSON.stringify(state));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

function decode(hash: string): unknown {
  try {
    const binary = atob(hash.slice(1).replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

/** The state in a link, or nothing if the link is broken. */
export function stateOf(hash: string): State | undefined {
  const value = decode(hash);
  if (typeof value !== 'object' || value === null) return undefined;
  const { code, language, preset }: Partial<Record<keyof State, unknown>> = value;
  return typeof code === 'string' && isLanguage(language) && isPreset(preset) ? { code, language, preset } : undefined;
}
