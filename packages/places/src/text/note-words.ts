import { wordSet } from "./spelling.js";

/** Words with which the name of a company ends. */
export const LEGAL_FORMS = wordSet(
  "ltd limited inc llc llp plc corp corporation gmbh mbh kg ug gbr oy oyj sarl srl sl sas ltda pty",
);

/** Words that make a phrase the name of a business, a building or a person. */
export const NAME_WORDS = wordSet(`
  ${[...LEGAL_FORMS].join(" ")} company cafe coffee restaurant pizzeria pizza bakery pub diner deli bistro grill kitchen sushi
  brewery catering foods hotel hostel motel shop store supermarket boutique books bookshop florist flowers salon barber barbers
  hair beauty nails tattoo yoga fitness gym studio studios gallery office offices clinic dental dentist dentistry medical health
  surgery vets hospital school academy nursery daycare library museum theatre institute foundation pharmacy agency design
  software systems technologies tech digital labs services solutions group holdings industries enterprises ventures trading
  traders supplies motors repairs plumbing engineering construction insurance finance realty legal solicitors accountants
  architects consulting consultants associates partners sons bros building apartments residence family attn attention mr mrs ms miss
  firma praxis zahnarztpraxis arztpraxis büro kanzlei agentur bäckerei metzgerei apotheke friseur werkstatt autohaus gasthaus
  schule kita verlag herr frau familie klingel chez société bâtiment résidence
  empresa tienda farmacia panadería peluquería ferretería librería cafetería restaurante taller clínica consultorio colegio
  supermercado grupo hermanos abogados familia edificio conjunto urbanización barrio condominio señor señora sra
  ооо оао зао пао тов фоп кафе магазин компания салон гостиница отель бц тц жк شركة مطعم فندق مكتب`);

/** Words that begin or end a name before the address. After it they may be a town's: "Potters Bar". */
export const NAME_STARTS = wordSet("the dr prof bei flat apartment");
export const NAME_ENDS = wordSet(`
  co ag media law flat apartment bar bank inn spa market house court lodge hall tower towers mansions centre center college
  university church club works auto garage capital international global travel`);

/** Endings that trades have and towns seldom do, such as a plural. */
export const TRADE_ENDING = /^\p{L}{3,}(?:[^aeiousn]s|ware|wear|tech|soft|ment|tions?|ance|erei|eria)$/u;
export const TOWN_ENDS = wordSet(`
  rapids springs heights hills falls oaks wells rivers woods mills bluffs fields sands banks parks forks meadows islands points`);

/** Words that make a phrase a note to the rider. */
export const NOTE_WORDS = wordSet(`
  door doors doorbell doorstep ring bell buzz buzzer knock call phone tel text leave please pls thanks gate entrance entry code
  intercom reception lobby concierge porch upstairs downstairs basement rear back behind opposite beside near stairs lift elevator
  floor garage driveway courtyard dog outside inside mailbox neighbour neighbor penthouse twice wait ask
  bsmt laneway garden above delivery deliver contactless sleeping arrival meet drop
  bitte klingeln anrufen klopfen hinterhaus vorderhaus seitenflügel hinterhof innenhof gartenhaus rückgebäude eingang tür erdgeschoss dachgeschoss etage
  links rechts gegenüber neben aufgang empfang haustür abgeben abstellen
  puerta timbre timbrar tocar llamar favor dejar portería portero recepción entrada frente junto detrás fondo esquinera reja portón
  lado portal conserjería izquierda izq izda derecha dcha bajo ático escalera casa piso porta campainha portaria ligar fundos portão
  porte sonner sonnez sonnette interphone digicode appeler étage gauche droite cour escalier merci
  citofono suonare citofonare campanello scala cancello aanbellen deur bellen achterom
  ovi ovikoodi summeri soita sisäpiha rappu portkod dörr
  домофон позвонить позвоните звонить звоните оставить оставьте дверь двери вход подъезд этаж двор двора код пожалуйста напротив
  зателефонуйте дзвонити вхід двері باب الباب جرس الجرس اتصل مدخل المدخل بجانب بجوار خلف مقابل أمام زنگ`);

/** Words that a note may begin with, and that do not make one. */
export const LEAD_IN_WORDS = wordSet(`
  the use round around next for with not dont just come down side front main top ground left right last big small blue red
  green black white yellow brown grey gray orange pink purple glass wooden house baby contact por con blaue rote grüne sil vous plait`);

/** Words of a note that the name of a person or a landmark may follow: "buzz Patel". */
export const BEFORE_PERSON_WORDS = wordSet(`
  ring bell buzz buzzer call text ask opposite behind beside above gegenüber neben eingang timbre llamar frente`);

/** Words that follow a person's name in a note: "Müller klingeln". */
export const AFTER_PERSON_WORDS = wordSet("klingeln anrufen klopfen abgeben");

/** Words that join the parts of a town's name. */
export const TOWN_LINKS = wordSet("upon on under de del la las los am an der im ob bei sur en");

/** Words that follow the name of a region. */
export const REGION_WORDS = wordSet("обл область край республика респ");

/** Words that say that a phrase names a town or a region. */
export const TOWN_WORDS = wordSet(`
  city town village county stadt ciudad municipio ville cidade город гор місто село поселок пос деревня обл область район مدينة`);

/** Words with which the names of many towns begin. */
export const TOWN_STARTS = wordSet(`
  new old north south east west upper lower great little saint st san santa santo são los las la le el port fort mount lake bad
  sankt villa puerto rio nueva nuevo buenos den grand`);

/** Marks a Chinese, Japanese or Korean phrase as a note, or as the name of a business, a building or a person. */
export const EAST_ASIAN_NOTE =
  /公司|大厦|大楼|广场|中心|小区|园|苑|公寓|店|馆|银行|学校|医院|先生|女士|收|门|前台|电话|请|不要|放|对面|旁|楼|会社|ビル|マンション|ハイツ|様|회사|빌딩|아파트|빌라|타워|오피스텔|문|앞|주세요|지하|경비실/;
