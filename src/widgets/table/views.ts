import type { Raw } from "../../../runtime/raw.ts";

export interface TableViews {
  table: {
    /** The whole attribute after a space, or nothing. */
    readonly class: Raw;
    readonly caption: Raw;
    readonly headings: readonly Raw[];
    readonly checks: boolean;
    /** `check` holds the attributes of the row's check box. */
    readonly rows: readonly {
      readonly index: number;
      readonly check: Raw | undefined;
      readonly cells: readonly Raw[];
    }[];
    readonly previous: Raw | undefined;
    readonly next: Raw | undefined;
  };
}

export const TABLE_TEMPLATES: Readonly<Record<keyof TableViews, string>> = {
  table: `<table{$class}>
{if $caption != ""}<caption{$class}>{$caption}</caption>
{/if}{if $headings}<thead>
<tr{$class}>{if $checks}<td{$class}></td>{/if}{foreach $headings as $heading}<th{$class} scope="col">{$heading}</th>{/foreach}</tr>
</thead>
{/if}<tbody>
{foreach $rows as $row}<tr{$class}>{if $checks}<td{$class}><input{$row.check} aria-label="Row {$row.index + 1}" /></td>{/if}{foreach $row.cells as $cell}<td{$class}>{$cell}</td>{/foreach}</tr>
{/foreach}</tbody>
</table>
{if $previous || $next}<nav{$class} aria-label="Pages">
{if $previous}<a rel="prev" href="{$previous}">Previous</a>
{/if}{if $next}<a rel="next" href="{$next}">Next</a>
{/if}</nav>
{/if}`,
};
