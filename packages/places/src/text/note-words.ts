import { wordSet } from "./spelling.js";

/** Words that make a phrase the name of a business, a building or a person. */
export const NAME_WORDS = wordSet(`
  ltd limited inc llc llp plc corp company gmbh mbh oyj sarl srl sas ltda pty cafe coffee restaurant pizzeria pizza bakery bar pub
  hotel hostel shop store salon studio studios office offices clinic dental hospital school pharmacy bank gym agency design
  services solutions group consulting associates partners building apartments residence attn attention mr mrs ms miss
  firma praxis büro kanzlei herr frau familie bei klingel chez société bâtiment résidence empresa tienda edificio conjunto
  barrio condominio señor señora sra ооо оао зао пао тов фоп кафе магазин компания салон гостиница отель бц тц жк شركة مطعم فندق مكتب`);

/** Words that make a phrase a note to the rider. */
export const NOTE_WORDS = wordSet(`
  door doors doorbell doorstep ring bell buzz buzzer knock call phone tel text leave please pls thanks gate entrance entry code
  intercom reception lobby concierge porch upstairs downstairs basement rear back behind opposite beside near stairs lift elevator
  floor garage driveway courtyard dog outside inside mailbox neighbour neighbor penthouse twice wait ask
  bitte klingeln anrufen klopfen hinterhaus vorderhaus seitenflügel hinterhof hof eingang tür erdgeschoss dachgeschoss etage
  links rechts gegenüber neben aufgang empfang
  puerta timbre timbrar tocar llamar favor dejar portería portero recepción entrada frente junto detrás fondo esquinera reja portón
  izquierda izq derecha dcha bajo ático escalera casa piso porta campainha portaria ligar fundos portão
  porte sonner sonnez sonnette interphone digicode appeler étage gauche droite cour escalier merci
  citofono suonare citofonare campanello scala cancello aanbellen deur bellen achterom
  ovi ovikoodi summeri soita sisäpiha rappu portkod dörr
  домофон позвонить позвоните звонить звоните оставить оставьте дверь двери вход подъезд этаж двор двора код пожалуйста напротив
  зателефонуйте дзвонити вхід двері باب الباب جرس الجرس اتصل مدخل المدخل بجانب بجوار خلف مقابل أمام زنگ`);

/** Words that a note may begin with, and that do not make one. */
export const LEAD_IN_WORDS = wordSet(`
  the use round around next for with not dont just come down side front main top ground left right last big small blue red
  green black white yellow brown grey gray orange pink purple glass wooden por con blaue rote grüne sil vous plait`);

/** Words that say that a phrase names a town or a region. */
export const TOWN_WORDS = wordSet(`
  city town village county stadt ciudad municipio ville cidade город гор місто село поселок пос деревня обл область район مدينة`);

/** Words with which the names of many towns begin. */
export const TOWN_STARTS = wordSet(`
  new old north south east west upper lower great little saint st san santa santo são los las la le el port fort mount lake bad
  sankt villa puerto rio nueva nuevo buenos den`);

/** Marks a Chinese, Japanese or Korean phrase as a note, or as the name of a business, a building or a person. */
export const EAST_ASIAN_NOTE =
  /公司|大厦|大楼|广场|中心|小区|园|苑|公寓|店|馆|银行|学校|医院|先生|女士|收|门|前台|电话|请|放|对面|旁|楼|会社|ビル|マンション|ハイツ|様|회사|빌딩|아파트|빌라|타워|오피스텔|문|앞|주세요|지하|경비실/;
