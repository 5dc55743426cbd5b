import { Eta } from "eta";
import Handlebars from "handlebars";
import { Liquid } from "liquidjs";
import pug from "pug";
import { type Contender, contender } from "../harness/measure.ts";
import { type Files, scratchProject } from "../harness/ours.ts";
import { tableRows } from "../harness/pages.ts";

// A page with a layout, includes, conditions and modifiers. Each peer spells it with its own layouts, partials and filters.

const HEAD = "<!doctype html><html><head><title>";
const FOOT = "</main><footer>All prices include tax. Delivery takes two to four days.</footer></body></html>";

export const SHOP: Files = {
  "page.tpl":
    '{extends "layout.tpl"}{block "title"}{$title} | {$smarty.block.parent}{/block}{block "main"}<h1>{$title|upper}</h1><ul>{foreach $products as $product}{include "card.tpl" n=$product@iteration}{/foreach}</ul>{/block}',
  "layout.tpl": `${HEAD}{block "title"}Shop{/block}</title></head><body>{include "menu.tpl"}<main>{block "main"}{/block}${FOOT}`,
  "menu.tpl":
    '<nav>{foreach $menu as $link}<a href="{$link.url}"{if $link.url == $current} class="here"{/if}>{$link.label}</a>{/foreach}</nav>',
  "card.tpl":
    '<li id="p{$n}"><h2>{$product.name}</h2><p>{$product.note|default:"No details"}</p><b>{$product.price|string_format:"%.2f"}</b><i>{$product.city|lower}</i>{if $product.stock > 10}In stock{elseif $product.stock > 0}Only {$product.stock} left{else}Sold out{/if}</li>',
};

export function shopData(count: number): object {
  const products = tableRows(count).map(({ id, name, city, score }) => ({
    name,
    city,
    note: id % 3 ? `Made in ${city}` : "",
    price: score + (id % 4) / 4,
    stock: id % 17,
  }));
  const menu = ["Home", "Tea & coffee", "Offers", "About", "Contact"].map((label, index) => ({
    label,
    url: `/${index}`,
  }));
  return JSON.parse(JSON.stringify({ title: "Tea & coffee", current: "/1", menu, products }));
}

function eta(data: object): Contender {
  const engine = new Eta({ autoTrim: false });
  const parts = {
    "@page":
      '<% layout("@layout") %><h1><%= it.title.toUpperCase() %></h1><ul><% let n = 0; for (const product of it.products) { %><%~ include("@card", { product, n: ++n }) %><% } %></ul>',
    "@layout": `${HEAD}<%= it.title %> | Shop</title></head><body><%~ include("@menu", it) %><main><%~ it.body %>${FOOT}`,
    "@menu":
      '<nav><% for (const link of it.menu) { %><a href="<%= link.url %>"<% if (link.url === it.current) { %> class="here"<% } %>><%= link.label %></a><% } %></nav>',
    "@card":
      '<% const { product } = it %><li id="p<%= it.n %>"><h2><%= product.name %></h2><p><%= product.note || "No details" %></p><b><%= product.price.toFixed(2) %></b><i><%= product.city.toLowerCase() %></i><% if (product.stock > 10) { %>In stock<% } else if (product.stock > 0) { %>Only <%= product.stock %> left<% } else { %>Sold out<% } %></li>',
  };
  for (const [name, source] of Object.entries(parts)) engine.loadTemplate(name, source);
  return contender("Eta", "peer", () => engine.render("@page", data));
}

function pugPeer(data: object): Contender {
  const folder = scratchProject({
    "page.pug":
      "extends layout.pug\nblock prepend title\n  | #{self.title} | \nblock main\n  h1= self.title.toUpperCase()\n  ul\n    each product, index in self.products\n      include card.pug\n",
    "layout.pug": `!= "${HEAD}"\nblock title\n  != "Shop"\n!= "</title></head><body>"\ninclude menu.pug\n!= "<main>"\nblock main\n!= "${FOOT}"\n`,
    "menu.pug":
      'nav\n  each link in self.menu\n    if link.url === self.current\n      | <a href="#{link.url}" class="here">#{link.label}</a>\n    else\n      | <a href="#{link.url}">#{link.label}</a>\n',
    "card.pug":
      'li(id="p" + (index + 1))\n  h2= product.name\n  p= product.note || "No details"\n  b= product.price.toFixed(2)\n  i= product.city.toLowerCase()\n  if product.stock > 10\n    | In stock\n  else if product.stock > 0\n    | Only #{product.stock} left\n  else\n    | Sold out\n',
  });
  const page = pug.compileFile(`${folder}/page.pug`, { compileDebug: false, self: true });
  return contender("Pug", "peer", () => page(data));
}

function handlebars(data: object): Contender {
  const engine = Handlebars.create();
  engine.registerHelper({
    upper: (text: string): string => text.toUpperCase(),
    lower: (text: string): string => text.toLowerCase(),
    money: (amount: number): string => amount.toFixed(2),
    next: (index: number): number => index + 1,
    same: (left: string, right: string): boolean => left === right,
    above: (left: number, right: number): boolean => left > right,
  });
  engine.registerPartial({
    layout: `${HEAD}{{> title}}Shop</title></head><body>{{> menu}}<main>{{> main}}${FOOT}`,
    menu: '<nav>{{#each menu}}<a href="{{url}}"{{#if (same url ../current)}} class="here"{{/if}}>{{label}}</a>{{/each}}</nav>',
    card: '<li id="p{{next @index}}"><h2>{{name}}</h2><p>{{#if note}}{{note}}{{else}}No details{{/if}}</p><b>{{money price}}</b><i>{{lower city}}</i>{{#if (above stock 10)}}In stock{{else if (above stock 0)}}Only {{stock}} left{{else}}Sold out{{/if}}</li>',
  });
  const page = engine.compile(
    '{{#> layout}}{{#*inline "title"}}{{title}} | {{/inline}}{{#*inline "main"}}<h1>{{upper title}}</h1><ul>{{#each products}}{{> card}}{{/each}}</ul>{{/inline}}{{/layout}}',
  );
  return contender("Handlebars", "peer", () => page(data));
}

function liquid(data: object): Contender {
  const templates = {
    layout: `${HEAD}{% block title %}{% endblock %}Shop</title></head><body>{% include "menu" %}<main>{% block main %}{% endblock %}${FOOT}`,
    menu: '<nav>{% for link in menu %}<a href="{{ link.url }}"{% if link.url == current %} class="here"{% endif %}>{{ link.label }}</a>{% endfor %}</nav>',
    card: '<li id="p{{ forloop.index }}"><h2>{{ product.name }}</h2><p>{{ product.note | default: "No details" }}</p><b>{{ product.price | money }}</b><i>{{ product.city | downcase }}</i>{% if product.stock > 10 %}In stock{% elsif product.stock > 0 %}Only {{ product.stock }} left{% else %}Sold out{% endif %}</li>',
  };
  const engine = new Liquid({ outputEscape: "escape", templates, cache: true });
  engine.registerFilter("money", (amount: number): string => amount.toFixed(2));
  const page = engine.parse(
    '{% layout "layout" %}{% block title %}{{ title }} | {% endblock %}{% block main %}<h1>{{ title | upcase }}</h1><ul>{% for product in products %}{% include "card" %}{% endfor %}</ul>{% endblock %}',
  );
  return contender("LiquidJS", "peer", () => engine.renderSync(page, data));
}

export function shopPeers(data: object): Contender[] {
  return [eta(data), pugPeer(data), handlebars(data), liquid(data)];
}
