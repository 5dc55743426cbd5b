import { ROLES, type Role } from "../dialects/cats/page.ts";
import { scan, type Token, type Wrapper } from "../dialects/cats/scan.ts";
import type { Source } from "../source/source.ts";

/** Text in a template that has the form of a token, whether or not its word is defined. */
export interface Candidate extends Token {
  readonly wrapper: Wrapper;
  readonly role: Role;
}

export function candidatesIn(templates: ReadonlyMap<Role, Source>): Candidate[] {
  return [...templates].flatMap(([role, source]) =>
    scan(source, () => true).flatMap((piece) =>
      piece.kind === "run" ? piece.tokens.map((token) => ({ ...token, wrapper: piece.wrapper, role })) : [],
    ),
  );
}

export function isRole(name: string): name is Role {
  return (ROLES as readonly string[]).includes(name);
}
