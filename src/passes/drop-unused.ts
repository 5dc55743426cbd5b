import { isDroppable } from "../ir/facts.ts";
import * as ir from "../ir/index.ts";
import { visitExpression, visitExpressions } from "../ir/walk.ts";
import { isSamePlace } from "../source/source.ts";

/** A set of locals, one bit each. */
type Live = bigint;

/**
 * Removes assignments and loop counters that nobody reads. It walks backwards, knowing at each point the locals whose
 * value may still be read.
 */
export function dropUnused(routine: ir.Routine): ir.Block {
  let { body } = routine;
  // A dropped read can free a counter that feeds itself around a loop; real templates settle within a few rounds.
  for (let round = 0; round < 4; round++) {
    const sweep = new Sweep(body);
    body = sweep.block(body);
    if (!sweep.changed) break;
  }
  return body;
}

class Sweep {
  changed = false;
  #live: Live = 0n;
  /** While set, the walk only finds what a loop's body reads before assigning it. */
  #measuring = false;
  readonly #bits = new Map<ir.Local, bigint>();
  readonly #atBreak = new Map<ir.Label, Live>();
  readonly #atContinue = new Map<ir.Label, Live>();
  /** How often each local is read anywhere. */
  readonly #reads = new Map<ir.Local, number>();

  constructor(body: ir.Block) {
    const count = (local: ir.Local, step: number): void =>
      void this.#reads.set(local, (this.#reads.get(local) ?? 0) + step);
    visitExpressions(body, (node) => node.kind === "local" && count(node, 1));
  }

  block(body: ir.Block): ir.Block {
    const kept: ir.Statement[] = [];
    for (const node of body.toReversed()) {
      const result = this.#statement(node);
      const joined = result && !this.#measuring && this.#passOn(result, kept.at(-1));
      if (joined) kept[kept.length - 1] = joined;
      else if (result) kept.push(result);
      else if (!this.#measuring) this.changed = true;
    }
    return kept.reverse();
  }

  #bit(local: ir.Local): Live {
    let position = this.#bits.get(local);
    if (position === undefined) {
      position = BigInt(this.#bits.size);
      this.#bits.set(local, position);
    }
    return 1n << position;
  }

  #isLive(local: ir.Local | undefined): boolean {
    return local !== undefined && (this.#live & this.#bit(local)) !== 0n;
  }

  #kill(local: ir.Local | undefined): void {
    if (local && this.#isLive(local)) this.#live ^= this.#bit(local);
  }

  #read(node: ir.Expression | undefined): void {
    if (!node) return;
    visitExpression(node, (part) => {
      if (part.kind === "local") this.#live |= this.#bit(part);
    });
  }

  #statement(node: ir.Statement): ir.Statement | undefined {
    switch (node.kind) {
      case "text":
        return node;
      case "print":
        this.#read(node.value);
        return node;
      case "invoke":
        for (const part of [node.callee, ...node.args]) this.#read(part);
        return node;
      case "evaluate":
        return this.#evaluate(node);
      case "if":
        return this.#if(node);
      case "each":
        return this.#each(node);
      case "while":
        return this.#while(node);
      case "labelled":
        this.#atBreak.set(node.label, this.#live);
        return { ...node, body: this.block(node.body) };
      case "capture":
        this.#kill(node.target);
        return { ...node, body: this.block(node.body) };
      case "break":
      case "continue":
        this.#live = (node.kind === "break" ? this.#atBreak : this.#atContinue).get(node.label) ?? 0n;
        return node;
      case "return":
        this.#live = 0n;
        return node;
    }
  }

  #evaluate(node: ir.Evaluate): ir.Statement | undefined {
    let { value } = node;
    while (value.kind === "assign" && !this.#measuring && !this.#isNeeded(value)) value = value.value;
    if (isDroppable(value)) return undefined;
    if (value.kind === "assign") this.#kill(value.target);
    this.#read(value);
    return value === node.value ? node : ir.evaluate(node.span, value);
  }

  #isNeeded({ target, value }: ir.Assign): boolean {
    if (value === target || !this.#isLive(target)) return false;
    if (!isDroppable(value)) return true;
    let ownReads = 0;
    visitExpression(value, (part) => part === target && ownReads++);
    return (this.#reads.get(target) ?? 0) > ownReads;
  }

  #if(node: ir.If): ir.Statement | undefined {
    const after = this.#live;
    const otherwise = this.block(node.otherwise);
    const branches: ir.Branch[] = [];
    for (const branch of node.branches.toReversed()) {
      const whenSkipped = this.#live;
      this.#live = after;
      const body = this.block(branch.body);
      this.#live |= whenSkipped;
      if (body.length + branches.length + otherwise.length === 0 && isDroppable(branch.test)) continue;
      this.#read(branch.test);
      branches.push({ span: branch.span, test: branch.test, body });
    }
    return branches.length > 0 ? ir.choose(node.span, branches.reverse(), otherwise) : undefined;
  }

  /** Sweeps a loop's body, given what is live where a turn ends. Leaves what is live where one starts. */
  #turn(node: ir.Each | ir.While, after: Live, atEnd: Live): ir.Block {
    this.#atBreak.set(node.label, after);
    this.#atContinue.set(node.label, atEnd);
    this.#live = atEnd;
    return this.block(node.body);
  }

  /** What is live at the head of a loop: one trial turn finds it, since a second could add nothing. */
  #head(node: ir.Each | ir.While, after: Live, atEnd: Live): Live {
    const wasMeasuring = this.#measuring;
    this.#measuring = true;
    this.#turn(node, after, atEnd);
    this.#measuring = wasMeasuring;
    if (node.kind === "each") for (const bound of [node.value, node.key]) this.#kill(bound);
    return this.#live | atEnd;
  }

  #while(node: ir.While): ir.Statement {
    const after = this.#live;
    this.#read(node.test);
    this.#read(node.update);
    const head = this.#head(node, after, this.#live);
    const body = this.#measuring ? node.body : this.#turn(node, after, head);
    this.#live = head;
    return { ...node, body };
  }

  #each(node: ir.Each): ir.Statement {
    const after = this.#live;
    const head = this.#head(node, after, after);
    const body = this.#measuring ? node.body : this.#turn(node, after, head);
    this.#live |= after;
    const key = this.#isLive(node.key) ? node.key : undefined;
    const index = this.#isLive(node.index) ? node.index : undefined;
    this.#live = head;
    this.#kill(node.index);
    this.#read(node.collection);
    return this.#bindDirectly({ ...node, key, index, body });
  }

  /** `a = f(); b = a` becomes `b = f()` where nothing else reads `a`, and likewise for a loop over `a`. */
  #passOn(node: ir.Statement, next: ir.Statement | undefined): ir.Statement | undefined {
    if (node.kind !== "evaluate" || node.value.kind !== "assign") return undefined;
    const { target, value } = node.value;
    if (this.#reads.get(target) !== 1) return undefined;
    if (next?.kind === "each" && next.collection === target && isSamePlace(next.span, node.span))
      return { ...next, collection: value };
    if (next?.kind !== "evaluate" || next.value.kind !== "assign" || next.value.value !== target) return undefined;
    return ir.assign(node.span, next.value.target, value);
  }

  /** `for (item of rows) { row = item; … }` becomes `for (row of rows) { … }`. */
  #bindDirectly(node: ir.Each): ir.Each {
    const [first] = node.body;
    if (first?.kind !== "evaluate" || first.value.kind !== "assign") return node;
    const { target, value } = first.value;
    if (value !== node.value || this.#reads.get(node.value) !== 1 || target === node.key) return node;
    return { ...node, value: target, body: node.body.slice(1) };
  }
}
