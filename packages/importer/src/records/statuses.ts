import { quote } from "../import-error.js";
import type { TableRow } from "../tables/table.js";
import { fold } from "../text/clean.js";
import type { MatchedTable } from "./matched-table.js";
import type { OrderRecord, Outcome, Progress } from "./types.js";

/** Folded. The first that fits is taken. */
const OUTCOMES: [Outcome, RegExp][] = [
  ["cancelled", /cancel|^refunded|ann?ul|storn|^void|iptal|batal|取消|キャンセル|취소|отмен/],
  [
    "failed",
    /^(?:fail|undeliver|not.delivered(?!.yet)|n(?:o|ao) entreg|non (?:livr|conseg)|nicht (?:geliefert|zugestellt)|no.show)/,
  ],
  [
    "delivered",
    /^(?:delivered|complet[ea]|done|closed|fulfilled|finished|entreg[au][de]|finalizad|concluid|livree?$|terminee?$|consegnat|geliefert|zugestellt|abgeschlossen|bezorgd|dostarczon|teslim edildi|selesai|доставлен|выполнен|已送[达達]|已完成|(?:配達)?完了|(?:배달 ?)?완료)/,
  ],
  ["refused", /^(?:refuse|rejected|declined|rechazad|recusad|rifiutat|abgelehnt|拒收)/],
];
const PROGRESS: [Progress, RegExp][] = [
  [
    "on-the-way",
    /^(?:(?:order|food|driver|rider|courier).)?(?:picked|collected|dispatched|shipped|delivering|being.delivered|with.(?:the.)?(?:driver|rider|courier)|out.?for|in.?(?:transit|delivery|consegna|zustellung|auslieferung)|on.(?:(?:the|its).)?(?:way|route|delivery|road)|en.?(?:entrega|route|ruta|camino|reparto|transito|(?:cours.de.)?livraison)|enviad|recogid|a.caminho|saiu|em.(?:entrega|rota|transito)|unterwegs|onderweg|yolda|в.пути|[配派]送中|已取[餐货]|配達中|배달 ?중)/,
  ],
  [
    "waiting",
    /pending|^(?:new|open|pend|placed|received|accept|confirm|process|prepar|cook|ready|a?wait|(?:un)?assigned|unfulfilled|planned|committed|scheduled|booked|in.?progress|not.delivered.yet|on.?hold|(?:in|en|em)[ _-](?:prepar|proce|cours$|curso|andamento|cocina|kitchen|queue|attente|attesa|espera|bearbeitung|zubereitung)|nuevo|novo|listo|aguardando|offen|neu$|待|[准準][备備]中|备餐|制作中)/,
  ],
];

/** How the order ended, or how far it has come. Neither if the file does not say. */
export function readStatus(table: MatchedTable, row: TableRow): Pick<OrderRecord, "outcome" | "progress"> {
  const text = table.line(row, "status");
  if (!text) return {};
  const status = fold(text);
  const outcome = OUTCOMES.find(([, words]) => words.test(status))?.[0];
  if (outcome) return { outcome };
  const progress = PROGRESS.find(([, words]) => words.test(status))?.[0];
  if (!progress)
    table.warnRow(row, `${table.heading("status")} is ${quote(text)}, which is unknown and was left out`);
  return { progress };
}
