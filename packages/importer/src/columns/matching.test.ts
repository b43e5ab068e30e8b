import { expect, test } from "vitest";
import { openFile } from "../index.js";
import { csv, HEADER, ORDERS, read, withColumn } from "../testing/files.js";

const { records: clean } = await read(ORDERS);
const headed = (header: string) => ORDERS.with(0, header.split(","));

test.each([
  "Order #,Restaurant Name,Restaurant Lat,Restaurant Lng,Customer Lat,Customer Lng,Created At,Prep Time (mins)",
  "orderId,storeName,pickupLatitude,pickupLongitude,deliveryLatitude,deliveryLongitude,orderedAt,preparationTime",
  "ID,VENDOR,ORIGIN_LAT,ORIGIN_LONG,DEST_LAT,DEST_LONG,TIMESTAMP,COOK_TIME",
  "Reference,Shop,from.lat,from.lon,to.lat,to.lon,Order Date,Prep",
  "Order No.,Outlet,Pick-up Lat.,Pick-up Long.,Drop-off Lat.,Drop-off Long.,Date/Time,Kitchen time (min)",
  "Order Number,Merchant,Merchant Latitude,Merchant Longitude,Latitude,Longitude,Order Placed On,Minutes to prepare",
  "ID,Partner,Restaurant_latitude,Restaurant_longitude,Delivery_location_latitude,Delivery_location_longitude,Time_Orderd,Prep mins",
  "Nº pedido,Restaurante,Latitud recogida,Longitud recogida,Latitud entrega,Longitud entrega,Fecha y hora,Tiempo de preparación",
  "Bestellnummer,Restaurant,Abholung Breite,Abholung Länge,Lieferung Breite,Lieferung Länge,Bestellzeit,Zubereitungszeit",
  "N° de commande,Restaurant,Latitude départ,Longitude départ,Latitude livraison,Longitude livraison,Heure de commande,Temps de préparation",
  "Check #,Venue,Venue Lat,Venue Lng,Ship To Lat,Ship To Lng,Order date and time,Time to prepare",
  "Id Pedido,Local,Lat Local,Lng Local,Lat Cliente,Lng Cliente,Fecha de creación,Minutos de preparación",
  "Sipariş No,Restoran,Restoran Enlem,Restoran Boylam,Müşteri Enlem,Müşteri Boylam,Sipariş Zamanı,Hazırlık Süresi",
  "Номер заказа,Ресторан,Широта ресторана,Долгота ресторана,Широта клиента,Долгота клиента,Дата и время заказа,Время приготовления",
  "注文番号,店舗名,店舗緯度,店舗経度,配達先緯度,配達先経度,注文日時,調理時間（分）",
  "주문번호,가게명,픽업 위도,픽업 경도,배달지 위도,배달지 경도,주문시간,조리시간(분)",
  "订单编号,商家名称,取餐纬度,取餐经度,送达纬度,送达经度,下单时间,备餐时长（分钟）",
])("%s", async (header) => {
  expect(await read(headed(header))).toEqual({ kind: "orders", records: clean, rejected: [], warnings: [] });
});

test("X and Y are read as a map has them, with a warning", async () => {
  const { records, warnings } = await read(headed("id,merchant,from_y,from_x,to_y,to_x,time,prep"));
  expect(records).toEqual(clean);
  expect(warnings[0].message).toContain("X was taken to be the longitude");
});

test("columns may come in any order, and those that are not read are named", async () => {
  const { records, warnings } = await read(
    withColumn(ORDERS, "rider_pickup_lat", "1", "2", "3").map((row) => row.toReversed()),
  );
  expect(records).toEqual(clean);
  expect(warnings).toEqual([{ message: 'Columns not read: "rider_pickup_lat".', setting: "columns" }]);
});

test("a till's other numbers and times do not rival the order's own", async () => {
  const others = ["Invoice no", "Transaction time", "Brand", "Merchant URL", "Order link"];
  const file = others.reduce((table, name) => withColumn(table, name, "1", "2", "3"), ORDERS);
  expect((await read(file)).records).toEqual(clean);
});

test("an unknown name is refused with the file's columns, and can be matched by hand", async () => {
  const file = ORDERS.with(0, HEADER.with(6, "Rung up"));
  await expect(read(file)).rejects.toMatchObject({
    message: expect.stringMatching(/placed_at.*"Rung up"/),
    setting: "columns",
  });
  expect((await read(file, { columns: { placed_at: "rung up" } })).records).toEqual(clean);
});

test("two different columns that fit one field are not chosen between", async () => {
  const file = withColumn(ORDERS, "created_at", "2026-05-23 12:00");
  await expect(read(file)).rejects.toThrow(/7 \("placed_at"\) and 9 \("created_at"\)/);
  expect((await read(file, { columns: { placed_at: 7 } })).records).toEqual(clean);
});

test("a file with two places is not taken for one of merchants", async () => {
  const file = await openFile(
    Buffer.from(csv(headed("Ticket,Store,Store Lat,Store Lng,B Lat,B Lng,When,Wait"))),
  );
  expect(file.layout.kind).toBe("orders");
});

test("a column that costs most rows is named, with the option that leaves it out", async () => {
  const { warnings } = await read(withColumn(ORDERS, "Size", "Large", "Small", "Large"));
  expect(warnings).toEqual([{ message: expect.stringMatching(/Most rows .* Size/), setting: "columns" }]);
});

test("a file with no header keeps its first row", async () => {
  const columns = Object.fromEntries(HEADER.map((field, i) => [field, i + 1]));
  await expect(read(ORDERS.slice(1))).rejects.toThrow(/no header/);
  expect((await read(ORDERS.slice(1), { columns })).records.map(({ row }) => row)).toEqual([1, 2, 3]);
});

test.each([
  ["orders", csv(ORDERS)],
  ["merchants", "Restaurant,Latitude,Longitude\nWok,-12.1,-77.0"],
  ["merchants", "id,name,lat,lon,address,cuisine,rating\n1,Wok,-12.1,-77.0,Calle 1,Chifa,4"],
  ["merchants", "name,lat,lon\nWok,-12.1,-77.0"],
  ["riders", "Name,Vehicle\nRider 1,bike"],
  ["riders", "Courier,Phone,Team,Email\nRider 1,5550100,North,r1@example.com"],
])("the kind is told from the columns: %s (%#)", async (kind, text) => {
  expect((await openFile(Buffer.from(text))).read()).toMatchObject({ kind, rejected: [] });
});
