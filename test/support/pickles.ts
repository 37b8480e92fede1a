/** Lists what a pickle of format version 1 holds, without a machine. */
import { gunzipSync } from "node:zlib";
import { unseal } from "../../stdlib/system/pickle/envelope.ts";
import * as Format from "../../stdlib/system/pickle/format.ts";
import { ByteReader } from "../../vm/bytecode/bytes.ts";
import { readUnit } from "../../vm/bytecode/reader.ts";

const CLASS_FIELDS = 7;

export function contentsOfPickle(file: Uint8Array) {
  const input = new ByteReader(unseal(file, () => gunzipSync).body);
  const found = { references: [], constants: [], builtInNames: [], foreign: [], nodes: [] };
  let announced = 0;
  const references = (count: number) => {
    for (let done = 0; done < count; done++) {
      const reference = input.natural();
      found.references.push(reference & 3);
      if (reference === Format.TO_NODE) announced++;
    }
    return count;
  };
  const identity = () => [input.natural(), input.natural()];

  input.table(() => input.text());
  input.table(identity);
  found.constants = input.table(() => {
    const tag = input.byte();
    if (tag === Format.FLOAT) input.float();
    else if (tag === Format.BUILT_IN_NAME) found.builtInNames.push(input.natural());
    else if (tag === Format.FOREIGN) found.foreign.push([input.text(), input.block()][0]);
    else input.text();
    return tag;
  });
  const widths = input.table(() => references(1) && references(input.natural()));
  const units = input.table(() => ({
    isLibrary: input.byte() === 1,
    files: input.table(() => input.text()),
    unit: readUnit(input.block().rest()),
  }));
  references(1);
  while (found.nodes.length < announced) {
    const tag = input.byte();
    found.nodes.push(tag);
    if ([Format.PROCEDURE, Format.CHUNK, Format.CLASS].includes(tag)) identity();
    if (tag === Format.PROCEDURE)
      references(units[input.natural()].unit.procedures[input.natural()].captures);
    else if (tag === Format.RECORD) references(widths[input.natural()]);
    else references(tag === Format.CONS ? 2 : tag === Format.CLASS ? CLASS_FIELDS : 1);
  }
  input.expectEnd();
  return { ...found, units };
}
