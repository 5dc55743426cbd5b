import { isCallOf } from "../ir/facts.ts";
import * as ir from "../ir/index.ts";
import {
  countAssignments,
  expressionsOf,
  mapBlock,
  mapOperands,
  mapParts,
  operandsOf,
  visitStatements,
} from "../ir/walk.ts";

interface LocalScope {
  readonly parent: ir.Expression;
  /** The variables that it assigns. Any other is read from the parent. */
  readonly variables: Map<string, ir.Local>;
}

interface Access {
  readonly scope: ir.Local;
  readonly name: string;
  /** What is assigned; undefined for a read. */
  readonly value: ir.Expression | undefined;
}

/** Turns the variables of a scope into JavaScript locals, where the scope is only ever read and written by constant name. */
export function localize(routine: ir.Routine): ir.Block {
  const assignments = countAssignments(routine);
  const scopes = findLocalScopes(routine, assignments);
  if (scopes.size === 0) return routine.body;

  // Where its parent is not a settled local, a scope's own local holds that parent.
  const isSettled = (node: ir.Expression): node is ir.Local => node.kind === "local" && assignments.get(node) === 1;
  const inherited = (local: ir.Local, { parent }: LocalScope, name: string): ir.Expression =>
    isSettled(parent) ? read(parent, name) : ir.member(local, name);
  const read = (local: ir.Local, name: string): ir.Expression => {
    const scope = scopes.get(local);
    return scope ? (scope.variables.get(name) ?? inherited(local, scope, name)) : ir.member(local, name);
  };

  const rewrite = (node: ir.Expression): ir.Expression => {
    const access = accessOf(node);
    if (!access || !scopes.has(access.scope)) return mapOperands(node, rewrite);
    const variable = read(access.scope, access.name);
    return access.value && variable.kind === "local" ? ir.assignment(variable, rewrite(access.value)) : variable;
  };

  const rewriteBlock = (body: ir.Block): ir.Block =>
    mapBlock(body, (node) => {
      const local = creationOf(node)?.scope;
      const scope = local && scopes.get(local);
      if (!local || !scope) return mapParts(node, rewrite, rewriteBlock);
      const start = isSettled(scope.parent) ? [] : [ir.assign(node.span, local, rewrite(scope.parent))];
      for (const [name, variable] of scope.variables)
        start.push(ir.assign(node.span, variable, inherited(local, scope, name)));
      return start;
    });
  return rewriteBlock(routine.body);
}

function creationOf(node: ir.Statement): { scope: ir.Local; parent: ir.Expression } | undefined {
  if (node.kind !== "evaluate" || node.value.kind !== "assign") return undefined;
  const { target, value } = node.value;
  return isCallOf(value, ir.core.newScope.export) ? { scope: target, parent: ir.expression(value.args[0]) } : undefined;
}

function accessOf(node: ir.Expression): Access | undefined {
  if (!isCallOf(node, ir.core.getVariable.export) && !isCallOf(node, ir.core.setVariable.export)) return undefined;
  const [scope, name, value] = node.args;
  if (scope?.kind !== "local" || name?.kind !== "literal" || typeof name.value !== "string") return undefined;
  return { scope, name: name.value, value };
}

function findLocalScopes(routine: ir.Routine, assignments: ReadonlyMap<ir.Local, number>): Map<ir.Local, LocalScope> {
  const scopes = new Map<ir.Local, LocalScope>();
  visitStatements(routine.body, (node) => {
    const made = creationOf(node);
    if (made && assignments.get(made.scope) === 1)
      scopes.set(made.scope, { parent: made.parent, variables: new Map() });
  });
  if (scopes.size === 0) return scopes;

  // A scope that must exist at run time needs its parents to exist too.
  const keep = (node: ir.Expression): void => {
    const scope = node.kind === "local" && scopes.get(node);
    if (!scope) return;
    scopes.delete(node);
    keep(scope.parent);
  };
  const inspect = (node: ir.Expression): void => {
    const access = accessOf(node);
    if (!access) {
      keep(node);
      operandsOf(node).forEach(inspect);
    } else if (access.value) {
      const variables = scopes.get(access.scope)?.variables;
      if (!variables?.has(access.name)) variables?.set(access.name, ir.local(access.name));
      inspect(access.value);
    }
  };
  visitStatements(routine.body, (node) => {
    const made = creationOf(node);
    if (!made || !scopes.has(made.scope) || made.parent.kind !== "local") expressionsOf(node).forEach(inspect);
  });
  return scopes;
}
