//! Words of addresses, in many scripts.

#[derive(Clone, Copy)]
pub(super) struct Locale {
    pub language: &'static str,
    pub script: &'static str,
    /// With a bar between them.
    words: &'static str,
}

impl Locale {
    pub(super) fn words(self) -> Vec<&'static str> {
        self.words.split('|').collect()
    }
}

const fn locale(language: &'static str, script: &'static str, words: &'static str) -> Locale {
    Locale { language, script, words }
}

pub(super) const LOCALES: &[Locale] = &[
    locale("en", "Latn", "Main|North|St. Mary's|Ward|Annex|3rd|Lobby|Suite|Mezzanine|R&D|Ave.|Hall"),
    locale("en-GB", "Latn", "High Street|Stoke-on-Trent|Flat|Ground Floor|Westward Ho!|King's Cross"),
    locale("de", "Latn", "Köln|Hauptstraße|Erdgeschoss|2. OG|Hörsaal|Frankfurt (Oder)|Hinterhaus"),
    locale("fr-CA", "Latn", "Québec|rue|Saint-Jean|l'Église|1er étage|Cœur|bis|Hôtel-Dieu"),
    locale("es", "Latn", "A Coruña|Calle|s/n|3º|1ª|Ático|Plaza Mayor"),
    locale("nl", "Latn", "'s-Hertogenbosch|IJsselkade|begane grond|kamer"),
    locale("pl", "Latn", "Łódź|ulica|piętro|Świętokrzyska|pokój"),
    locale("cs", "Latn", "Plzeň|náměstí|přízemí|Žižkov"),
    locale("tr", "Latn", "İstanbul|Şişli|Diyarbakır|Sokağı|kat"),
    locale("is", "Latn", "Reykjavík|Þingvellir|hæð|Ísafjörður"),
    locale("vi", "Latn", "Hà Nội|đường|Nguyễn Huệ|tầng|phòng"),
    locale("haw", "Latn", "Hawaiʻi|Mānoa|Kāneʻohe"),
    locale("el", "Grek", "Θεσσαλονίκη|οδός|ΠΛΑΤΕΙΑ|όροφος|Αγίας Σοφίας"),
    locale("ru", "Cyrl", "Москва|проспект|этаж|корпус|Орёл|кв."),
    locale("uk", "Cyrl", "Київ|вулиця|під'їзд|Ґанок|поверх"),
    locale("hy", "Armn", "Երևան|փողոց|հարկ|սենյակ"),
    locale("ka", "Geor", "თბილისი|ქუჩა|სართული|ოთახი"),
    locale("he", "Hebr", "ירושלים|רחוב|קומה|חדר|בן־יהודה|ז׳בוטינסקי"),
    locale("ar", "Arab", "الرياض|طريق|الطابق|غرفة|عَمّان|١٢"),
    locale("fa", "Arab", "تهران|خیابان|طبقه|ولی\u{200c}عصر|۴۵"),
    locale("dv", "Thaa", "މާލެ|މަގު"),
    locale("am", "Ethi", "አዲስ አበባ|መንገድ|ፎቅ|ክፍል"),
    locale("hi", "Deva", "दिल्ली|मार्ग|मंज़िल|कक्ष|१२"),
    locale("bn", "Beng", "ঢাকা|সড়ক|তলা|কক্ষ|৭"),
    locale("ta", "Taml", "சென்னை|சாலை|தளம்|அறை"),
    locale("si", "Sinh", "කොළඹ|පාර|ශ්\u{200d}රී"),
    locale("th", "Thai", "กรุงเทพฯ|ถนน|ชั้น|ห้อง|๓"),
    locale("km", "Khmr", "ភ្នំពេញ|ផ្លូវ|បន្ទប់"),
    locale("my", "Mymr", "ရန်ကုန်|လမ်း|အခန်း"),
    locale("bo", "Tibt", "ལྷ་ས|ལམ"),
    locale("iu", "Cans", "ᐃᖃᓗᐃᑦ|ᓄᓇᕗᑦ"),
    locale("ko", "Kore", "부산|세종대로|3층|101호|본관"),
    locale("ja", "Jpan", "大阪市|さいたま|ビル|３階|ﾀﾜｰ|𠮷野|一丁目"),
    locale("zh", "Hans", "上海市|南京东路|二楼|号|（北门）"),
    locale("ff", "Adlm", "𞤀𞤣𞤤𞤢𞤥|𞥑𞥒"),
];
