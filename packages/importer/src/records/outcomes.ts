import { quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { fold } from "../text/clean.js";
import type { MatchedTable } from "./matched-table.js";
import type { Outcome } from "./types.js";

/** Folded. The first that fits is taken. */
const OUTCOMES: [Outcome, RegExp][] = [
  ["cancelled", /cancel|ann?ul|storn|^void|iptal|batal|取消|キャンセル|취소|отмен/],
  [
    "failed",
    /^(?:fail|undeliver|not.delivered|n(?:o|ao) entreg|non (?:livr|conseg)|nicht (?:geliefert|zugestellt)|no.show)/,
  ],
  [
    "delivered",
    /^(?:delivered|complet[ea]|done|closed|fulfilled|finished|entreg[au][de]|finalizad|concluid|livree?$|terminee?$|consegnat|geliefert|zugestellt|abgeschlossen|bezorgd|dostarczon|teslim edildi|selesai|доставлен|выполнен|已送[达達]|已完成|(?:配達)?完了|(?:배달 ?)?완료)/,
  ],
  ["refused", /^(?:refuse|rejected|declined|rechazad|recusad|rifiutat|abgelehnt|拒收)/],
];
const OPEN =
  /^(?:$|new|open|pend|placed|received|accept|confirm|prepar|cook|ready|wait|unassigned|assigned|planned|picked|in.|on.|out.for|en.|nuevo)/;

/** How the order ended. Undefined if it has not, or if the file does not say. */
export function readOutcome(table: MatchedTable, row: TableRow): Outcome | undefined {
  const text = table.line(row, "status") ?? "";
  const status = fold(text);
  const outcome = OUTCOMES.find(([, words]) => words.test(status))?.[0];
  if (!outcome && !OPEN.test(status))
    table.warnRow(
      row,
      `${table.heading("status")} is ${quote(text)}, which was not taken as delivered or cancelled`,
    );
  return outcome;
}
