export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f7f6f3; --card: #fff; --ink: #1f2328; --faint: #656c76; --rule: #e3e1dc; --link: #0b5cad; --hot: 240 90 30;
  --template: #a9cdf5; --loop: #cdb9f2; --tag: #fbb778; --call: #fde3b8; --outside: #dfdeda;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #15171b; --card: #1e2127; --ink: #e8eaed; --faint: #9aa1ac; --rule: #32363e; --link: #82b8f7;
    --template: #2c5484; --loop: #584291; --tag: #9a4d16; --call: #5f4a28; --outside: #3a3e46;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 1240px; margin: 0 auto; padding: 24px;
  background: var(--page); color: var(--ink); font: 14px/1.45 system-ui, sans-serif;
}
code, .row, .flame, .place, h3 { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: 12.5px; }
h1 { margin: 0; font-size: 22px; overflow-wrap: anywhere; }
h2 { margin: 24px 0 8px; font-size: 15px; }
h1 + p { margin: 2px 0 14px; }
p, small, dt, th, .legend { color: var(--faint); font-weight: 400; }
a { color: var(--link); text-decoration: none; }
.place:hover { text-decoration: underline; }
dl > div, .card, .file { background: var(--card); border: 1px solid var(--rule); border-radius: 8px; }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 10px; margin: 0; }
dl > div { padding: 8px 14px; }
dd { margin: 0; font-size: 20px; font-weight: 600; }
dd small { font-size: 13px; }
.card { padding: 10px 14px; overflow-x: auto; }

table { width: 100%; border-collapse: collapse; }
th, td { padding: 3px 16px 3px 0; text-align: left; white-space: nowrap; }
th { font-size: 12px; }
td { border-top: 1px solid var(--rule); }
td:last-child { width: 100%; min-width: 240px; max-width: 0; padding: 0; overflow: hidden; text-overflow: ellipsis; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.bar { width: 110px; height: 9px; }
.bar i { display: block; min-width: 2px; height: 100%; border-radius: 2px; background: rgb(var(--hot)); }

.flame { min-width: 640px; }
.frame { flex: none; min-width: 0; }
.frame > div { display: flex; }
.frame > a {
  display: block; height: 24px; overflow: hidden; border-radius: 4px; box-shadow: inset 0 0 0 1px var(--card);
  color: var(--ink); line-height: 24px; text-indent: 6px; text-overflow: ellipsis; white-space: nowrap;
}
.frame > a:hover { box-shadow: inset 0 0 0 1px var(--ink); }
.frame small { color: inherit; opacity: 0.75; }
.template { background: var(--template); }
.loop { background: var(--loop); }
.tag { background: var(--tag); }
.call { background: var(--call); }
.outside { background: var(--outside); }
.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 10px 0 0; padding: 0; font-size: 12px; list-style: none; }
.legend i { display: inline-block; width: 11px; height: 11px; margin: 0 6px -1px 0; border-radius: 3px; }

.file { margin-bottom: 12px; padding-bottom: 6px; overflow-x: auto; }
h3 { margin: 0; padding: 8px 14px; border-bottom: 1px solid var(--rule); }
.row {
  display: grid; grid-template-columns: 8ch 11ch 12ch 7ch minmax(40ch, 1fr); min-width: 80ch;
  color: var(--faint); line-height: 20px; scroll-margin: 30vh;
}
.ran {
  background: rgb(var(--hot) / calc(var(--heat) * 0.2)); box-shadow: inset 4px 0 rgb(var(--hot) / var(--heat));
  color: var(--ink);
}
.row b { font-weight: 400; text-align: right; }
.row b:nth-child(4) { color: var(--faint); }
.row code { padding: 0 14px; white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
.row:target { outline: 2px solid var(--link); outline-offset: -2px; }
mark { border-radius: 3px; background: rgb(var(--hot) / calc(var(--heat) * 0.5)); color: inherit; }
summary { padding: 2px 14px; background: var(--page); color: var(--faint); font-size: 12px; cursor: pointer; }
`;
