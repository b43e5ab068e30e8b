import { fold } from "../text/clean.js";
import { currencyByCode } from "../values/currencies.js";

/** The words that column names are made of, folded, under the concept that each stands for. */
const WORDS = {
  order:
    "order orders ticket job task pedido orden commande bestellung bestell auftrag auftrags ordine bestelling siparis pesanan 订单 訂單 单 注文 주문 заказ заказа comanda bestel zamowienia zamowienie",
  id: "id no nr num number numero nummer ref reference code codigo uuid key 号 號 编号 編號 序号 番号 번호 номер numer",
  merchant:
    "merchant restaurant restaurants store shop vendor kitchen outlet branch business partner seller poi restaurante tienda comercio negocio loja estabelecimento ristorante restoran filiale 商家 商户 商店 餐厅 餐廳 店铺 门店 店家 店 店舗 가게 매장 식당 ресторан ресторана merchants venue rest handler haendler commercant establecimiento sucursal restauracja restauracji toko 商戶 가맹점 상호",
  pickup:
    "pickup pick pu origin orig from source src sender collection origen recogida origem coleta retirada abhol abholung depart enlevement ritiro 取餐 取货 起点 发货 retrait retiro recoleccion ophaal odbioru 픽업 출발지 集荷",
  customer:
    "customer cust client recipient receiver consumer buyer user cliente destinatario kunde kunden klant 顾客 顧客 客户 用户 收货人 收件人 고객 клиент клиента customers guest klient klienta musteri pelanggan お客様",
  dropoff:
    "dropoff drop destination dest to shipping destino ziel 收货 终点 送餐 目的地 ship destinazione 配達先 配送先 届け先 お届け先 배달지 배송지 도착지",
  delivery:
    "delivery deliver arrival entrega lieferung liefer livraison consegna bezorg 送达 送達 配送 配達 배달 доставки доставка dostawy teslimat pengiriman",
  lat: "lat latitude latitud latitudine lattitude breite breitengrad enlem 纬度 緯度 위도 широта breedtegraad szerokosc lintang",
  lon: "lon lng long longitude longitud longitudine longtitude lange laenge langengrad laengengrad boylam 经度 經度 経度 경도 долгота lengtegraad długosc bujur",
  point:
    "coordinates coordinate coords coord location loc position point gps geo geolocation coordenadas ubicacion localizacao coordonnees koordinaten standort 坐标 座標 位置 经纬度 經緯度 좌표 координаты wkt",
  time: "time at timestamp datetime ts dt hora horario heure zeit uhrzeit zeitpunkt ora orario tijd tiempo tempo temps 时间 時間 时刻 時刻 日時 시간 시각 일시 время czas godzina zamanı saat saati waktu jam",
  date: "date day fecha dia data datum 日期 日付 날짜 일자 дата tarih tarihi tanggal",
  placed:
    "placed place placement created create creation ordered orderd received submitted purchase creado creacion criado bestellt eingang 下单 下單 创建 creazione",
  ready: "ready listo pronto pret prete fertig bereit 备好 готовности",
  prep: "prep preparation prepare cook cooking preparacion preparo preparacao preparazione zubereitung zubereitungs 出餐 备餐 備餐 制作 調理 조리 приготовления make bereiding bereidings przygotowania hazırlık persiapan kpt",
  due: "due promised promise deadline target eta requested scheduled latest deliveruntil prometida prometido promise zugesagt 承诺 期望 最晚 截止",
  expected:
    "expected estimated estimate est quoted quote usual average avg default typical estimada estimado prevista previsao prevue voraussichtliche 预计 預計 平均 予定 예상",
  delivered: "delivered completed arrived entregado entregue livree geliefert",
  picked: "picked pickedup collected recogido abgeholt",
  actual: "actual real 实际",
  duration: "duration duracion duree dauer 时长 時長 用时 耗时 suresi",
  minutes: "minutes minute mins min minutos minuten minuti 分钟 分鐘 分 분 мин",
  hours: "hours hrs horas heures stunden 小时",
  zone: "timezone tz offset zeitzone fuseau zonahoraria 时区",
  seconds: "seconds secs sec segundos sekunden 秒",
  utc: "utc gmt",
  name: "name fullname nombre nome nom naam 名称 名稱 姓名 名 이름 명 название имя nama nazwa adı prenom vorname firstname",
  phone: "phone telephone tel mobile cell telefono telefone telefon celular 电话 電話 手机 전화 телефон",
  address:
    "address addr street direccion endereco adresse indirizzo adres 地址 住所 주소 адрес address1 addressline1 addressline street1 fulladdress formattedaddress anschrift straße strasse straat calle osoite adresi alamat",
  houseNumber: "housenumber houseno housenr streetnumber streetno hausnummer hausnr huisnummer civico",
  note: "note notes comment comments instructions nota notas observaciones observacoes bemerkung kommentar 备注 備註 комментарий",
  items: "items item dishes products productos itens artikel 菜品 商品 product dish lineitem producto",
  size: "size tamano tamanho taille 大小",
  status: "status state outcome estado statut stato 状态 狀態 статус durum ステータス 상태",
  rider:
    "rider courier driver deliveryperson repartidor domiciliario mensajero entregador livreur coursier fahrer kurier 骑手 騎手 配送员 外送員 курьер курьера employee staff fattorino bezorger kurye kurir 配達員 라이더 기사",
  vehicle:
    "vehicle transport vehiculo veiculo vehicule fahrzeug 车辆 车型 交通工具 транспорт veicolo voertuig 車両",
  capacity: "capacity bag capacidad capacidade capacite kapazitat 容量",
  shift: "shift duty turno schicht 班次",
  start: "start starts begin begins on home inicio debut beginn 开始 上班 начало clockin timein entrada",
  end: "end ends finish until off fin fim ende 结束 下班 конец clockout timeout salida saida",
  window: "window slot timeslot ventana franja janela creneau zeitfenster tijdvak 时段 時間帯",
  // Whole phrases, because their parts mean something else: "from" is a pickup, and "bag" a capacity.
  notBefore:
    "deliverfrom deliveryfrom deliverafter earliestdelivery earliestdropoff notbefore entregadesde lieferungab fruhestens 最早送达",
  bagLimit: "maxbag maximumbag baglimit maxinbag maxtimeinbag maxminutesinbag",
  needs: "needs requires requiredtag requiredtags requiredskills tagsrequired skillsrequired",
  tags: "tag tags skill skills etiquetas 标签",
  // These four give way to the plainer words above, so that "Invoice no" beside "Order no" is not ambiguous.
  sale: "check receipt invoice transaction sale booking trip request",
  opened: "opened",
  brand: "brand",
  map: "google map maps link url",
  surname: "surname lastname familyname apellido apellidos sobrenome cognome nachname achternaam фамилия",
  halfDay: "ampm meridiem",
  total: "total totale totaal gesamt summe toplam razem 合计 合計 总 總 총 итого",
  grand: "grand final gross",
  amount:
    "amount amt value importe monto valor betrag wert montant importo bedrag kwota tutar tutarı summa 金额 金額 额 금액 сумма",
  price: "price cost bill precio preco preis prix prezzo prijs 价",
  tip: "tip tips gratuity propina gorjeta trinkgeld pourboire mancia fooi napiwek bahsis 小费 小費 チップ 팁 чаевые",
  cash: "cash cod cashondelivery efectivo dinheiro bargeld barbetrag nachnahme especes contanti contrassegno contant pobranie nakit 现金 現金 현금 наличные",
  collect: "collect tocollect tobecollected collectable collectible acobrar porcobrar aencaisser 代收",
  payment:
    "payment pay paid tender pago pagamento zahlung zahlungs zahl bezahl paiement reglement betaal betaling platnosci płatnosci odeme pembayaran maksu 支付 付款 支払 支払い 결제 оплаты оплата",
  method:
    "method mode option gateway via with title metodo forma medio meio tipo art methode weise moyen modalita wijze metoda sposob yontemi metode tapa 方式 方法 수단 способ",
  currency: "currency moneda moeda devise wahrung waehrung valuta waluta 币种 通貨 통화 валюта",
  minorUnits: "cents cent centavos centimes pence paise fils minorunits minor",
  filler:
    "external ext platform food meal local type of the in for by de del do da du la le di des der y e deg degrees wgs84 e6 e7 micro microdegrees epoch unix iso ms millis milliseconds 的 required optional and et und и am geograficzna",
};

export type Concept = keyof typeof WORDS;

const CONCEPTS = new Map(
  Object.entries(WORDS).flatMap(([concept, words]) =>
    words.split(" ").map((word) => [word, concept as Concept] as const),
  ),
);

/**
 * The concepts in a column's name, in order: "pickUpLng", "Longitud de recogida" and "取餐经度" give the same two.
 * Empty if it has an unknown word, which could change its meaning, as in "rider_pickup_lat".
 */
export function conceptsIn(name: string): Concept[] {
  if (name.length > 80) return [];
  // "Cód." is short for a code, and "COD" for cash on delivery.
  const text = fold(name.replace(/^(?:cód|cod(?=\.))(?!\p{L})/iu, "code"))
    .replace(/(?<=[^\p{L}])[a-z]{3}(?=[)\]]?$)/u, (word) => (currencyByCode(word) ? "" : word))
    .replace(/(?<=[^\p{L}])s[)\]]?$/u, " seconds")
    .replace(/(?<=[^\p{L}])m[)\]]?$/u, " minutes")
    .replace(/(?<=[^\p{L}])h[)\]]?$/u, " hours")
    .replace(/(?<=^|[^\p{L}])[xy]$/u, (axis) => (axis === "x" ? "lon" : "lat"))
    .replace(/(?<=(?:placed|created|ordered|received|delivered)[^\p{L}]?)on$/u, "")
    // In a column of places, "Local" is Spanish for the premises.
    .replace(/(?<=^(?:lat|lon|lng)\p{L}*\P{L}+(?:del )?)local$|^local$/u, "merchant")
    .replace(/#|n[°º]/g, " id ")
    .replace(/\(?%\)?/, " percent ")
    .replace(/(?:utc|gmt) ?[+-] ?[\d:]+/, "");
  // What stands in brackets is often a format or a hint.
  const concepts = segment(text) ?? segment(text.replace(/\(.*?\)|\[.*?\]/g, "")) ?? [];
  return concepts.filter((concept) => concept !== "filler");
}

/** Covers the letters with the fewest known words, wherever the spaces were. */
function segment(text: string): Concept[] | undefined {
  const letters = text.replace(/[^\p{L}\p{N}]/gu, "");
  const best: (Concept[] | undefined)[] = [[]];
  for (let end = 1; end <= letters.length; end++) {
    for (let start = 0; start < end; start++) {
      const [before, concept] = [best[start], CONCEPTS.get(letters.slice(start, end))];
      if (before && concept && before.length + 1 < (best[end]?.length ?? Infinity))
        best[end] = [...before, concept];
    }
  }
  return best[letters.length];
}
