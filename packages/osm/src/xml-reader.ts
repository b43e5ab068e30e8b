import { TextDecoder } from "node:util";
import { SaxesParser, type SaxesTagPlain } from "saxes";
import { MapFileError, type ElementType, type OsmElement } from "./elements.js";

const NOT_AN_EXTRACT =
  "This is not an OpenStreetMap extract. Its name should end in .osm.pbf, .osm, .osm.gz or .osm.bz2.";

const isElementType = (name: string | undefined): name is ElementType =>
  name === "node" || name === "way" || name === "relation";

/** Calls `visit` for each element of OpenStreetMap XML, apart from those that an editor has marked as deleted. */
export async function readXml(
  chunks: AsyncIterable<Uint8Array>,
  visit: (element: OsmElement) => void,
): Promise<void> {
  const parser = new SaxesParser();
  let hasRoot = false;
  let element: OsmElement | undefined;

  const refuse = (problem: string) => {
    throw new MapFileError(
      hasRoot ? `The extract is cut off or damaged at line ${parser.line}: ${problem}` : NOT_AN_EXTRACT,
    );
  };
  function numberIn(
    { name, attributes }: SaxesTagPlain,
    key: string,
    limit = Number.MAX_SAFE_INTEGER,
  ): number {
    const value = attributes[key]?.trim() ? Number(attributes[key]) : NaN;
    return Math.abs(value) <= limit ? value : refuse(`a <${name}> has no valid ${key}.`);
  }
  function open(type: ElementType, tag: SaxesTagPlain): OsmElement {
    const id = numberIn(tag, "id");
    if (type === "node") return { type, id, lat: numberIn(tag, "lat", 90), lon: numberIn(tag, "lon", 180) };
    return type === "way" ? { type, id, refs: [] } : { type, id, members: [] };
  }

  parser.on("error", ({ message }) => refuse(message.replace(/^[\d:]+ /, "")));
  parser.on("opentag", (tag) => {
    const { k, v, type, role = "", action, visible } = tag.attributes;
    if (!hasRoot && tag.name !== "osm") throw new MapFileError(NOT_AN_EXTRACT);
    hasRoot = true;
    if (isElementType(tag.name))
      element = action === "delete" || visible === "false" ? undefined : open(tag.name, tag);
    else if (tag.name === "tag" && element && k) (element.tags ??= {})[k] = v;
    else if (tag.name === "nd" && element?.type === "way") element.refs.push(numberIn(tag, "ref"));
    else if (tag.name === "member" && element?.type === "relation" && isElementType(type))
      element.members.push({ type, ref: numberIn(tag, "ref"), role });
  });
  parser.on("closetag", ({ name }) => {
    if (name !== element?.type) return;
    visit(element);
    element = undefined;
  });

  let decoder: TextDecoder | undefined;
  for await (const chunk of chunks) {
    const isFirst = !decoder;
    const text = (decoder ??= new TextDecoder(encodingOf(chunk))).decode(chunk, { stream: true });
    parser.write(isFirst ? text.trimStart() : text);
  }
  parser.close();
}

/** PowerShell saves UTF-16, whatever the declaration says. */
function encodingOf(start: Uint8Array): string {
  if (start[0] === 0xff && start[1] === 0xfe) return "utf-16le";
  if (start[0] === 0xfe && start[1] === 0xff) return "utf-16be";
  const declaration = Buffer.from(start.subarray(0, 100)).toString("latin1");
  return /encoding=["'](iso-8859-1|windows-1252)/i.test(declaration) ? "windows-1252" : "utf-8";
}
