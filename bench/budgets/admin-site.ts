import type { Files } from "../harness/ours.ts";

// The templates of a back office in Smarty: lists and forms that extend a layout and share includes.

const LAYOUT = `<!doctype html>
<html lang="{$lang|default:'en'}">
<head><meta charset="utf-8"><title>{block name=title}{$site.name}{/block}</title></head>
<body>
<nav>{foreach $menu as $item}<a href="{$item.url}"{if $item.id == $section} class="active"{/if}>{$item.label}</a>{/foreach}</nav>
{include file="parts/messages.tpl"}
<main>{block name=content}{/block}</main>
<footer>{$site.name}, version {$site.version}{if $user} · signed in as {$user.name}{/if}</footer>
</body>
</html>
`;

const MESSAGES = `{if $messages}<ul class="messages">
{foreach $messages as $message}  <li class="{$message.level|lower}">{$message.text}</li>
{/foreach}</ul>{/if}
`;

const PAGER = `{if $pages > 1}<ol class="pager">
{for $number = 1 to $pages}  <li>{if $number == $page}<b>{$number}</b>{else}<a href="?page={$number}">{$number}</a>{/if}</li>
{/for}</ol>{/if}
`;

const CELLS: readonly ((field: string) => string)[] = [
  (field) => `{$row.${field}}`,
  (field) => `{$row.${field}|truncate:40}`,
  (field) =>
    `{if $row.${field}}<span class="badge yes">{$text.yes}</span>{else}<span class="badge no">{$text.no}</span>{/if}`,
  (field) => `{$row.${field}|date_format:"%Y-%m-%d"}`,
  (field) => `<a class="button small" href="edit?id={$row.id}&amp;by={$row.${field}|escape:"url"}">{$text.edit}</a>`,
  (field) => `{$row.${field}|string_format:"%.2f"}`,
];

const fieldsOf = (page: number, count: number): string[] =>
  Array.from({ length: count }, (_, index) => `field_${page}_${index}`);

function list(page: number): string {
  const fields = fieldsOf(page, 6 + (page % 7));
  const cells = fields.map(
    (field, index) => `      <td class="${field}">${CELLS[(page + index) % CELLS.length]?.(field)}</td>\n`,
  );
  return `<table class="table table-hover" id="list-${page}">
  <thead><tr>
${fields.map((field) => `    <th scope="col"><a href="?sort=${field}">{$text.${field}}</a></th>\n`).join("")}  </tr></thead>
  <tbody>
  {foreach $rows as $row}
    <tr class="{if $row@iteration is even}even{else}odd{/if}">
${cells.join("")}    </tr>
  {foreachelse}
    <tr><td colspan="${fields.length}">{$text.nothing_found}</td></tr>
  {/foreach}
  </tbody>
</table>
{include file="parts/pager.tpl" pages=$result.pages page=$result.page}
`;
}

function form(page: number): string {
  const groups = fieldsOf(page, 4 + (page % 6)).map(
    (field) => `  <div class="form-group{if $errors.${field}} has-error{/if}">
    <label class="col-md-4 control-label" for="${field}">{$text.${field}}</label>
    <div class="col-md-6"><input class="form-control" type="text" id="${field}" name="${field}" value="{$values.${field}}"></div>
  </div>
`,
  );
  return `<form method="post" action="{$action}" class="form-horizontal">
${groups.join("")}  <button class="button primary" type="submit">{$text.save}</button>
</form>
`;
}

/** `count` templates in all, no two alike. */
export function adminSite(count: number): Files {
  const shared = { "layout.tpl": LAYOUT, "parts/messages.tpl": MESSAGES, "parts/pager.tpl": PAGER };
  const pages = Array.from({ length: count - Object.keys(shared).length }, (_, page) => [
    `section${page % 10}/page${page}.tpl`,
    `{extends file="layout.tpl"}\n{block name=title}{$text.title_${page}}{/block}\n{block name=content}\n${list(page)}${form(page)}{/block}\n`,
  ]);
  return { ...shared, ...Object.fromEntries(pages) };
}
