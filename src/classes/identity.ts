const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A number that stands for this very function in the key of a compiled template. */
export function identityOf(plugin: object): number {
  if (!identities.has(plugin)) identities.set(plugin, ++lastIdentity);
  return identities.get(plugin) ?? 0;
}
