"""The words of dates in European languages, as `fold` leaves them: lower case and no accents.

`date_wording.py` puts them into English. The months that a date can name with no more ado are in
`calendars.py`.
"""

import re


def _meanings(**words: str) -> dict[str, str]:
    return {word: meaning for meaning, listed in words.items() for word in listed.split(",")}


def any_of(words: str | dict[str, str]) -> str:
    """A pattern for any of these words, which tries the longest first."""
    listed = words.split(",") if isinstance(words, str) else list(words)
    return f"(?:{'|'.join(map(re.escape, sorted(listed, key=len, reverse=True)))})"


_FINNISH = "tammi helmi maalis huhti touko kesa heina elo syys loka marras joulu"
MONTHS = _meanings(
    january="janner,jaenner,ene,gen,genn,styczen,stycznia,styczniu,styczniem,sty,leden,ledna,lednu,"
    "январь,января,январе,янв,ianuarius,ianuarii,januarius,januarii",
    february="feber,fev,febb,febbr,luty,lutego,lutym,lut,unor,unora,unoru,"
    "февраль,февраля,феврале,фев,февр,februarius,februarii",
    march="maerz,mrz,mrt,marts,marzec,marca,marcu,marcem,brezen,brezna,breznu,"
    "март,марта,марте,мар,martius,martii",
    april="abr,kwiecien,kwietnia,kwietniu,kwietniem,kwi,duben,dubna,dubnu,"
    "апрель,апреля,апреле,апр,aprilis",
    may="maj,mag,magg,maja,maju,majem,kveten,kvetna,kvetnu,май,мая,мае,maius,maii,majus,maji,maij",
    june="giu,czerwiec,czerwca,czerwcu,czerwcem,cze,cerven,cervna,cervnu,"
    "июнь,июня,июне,июн,iunius,iunii,junius,junii",
    july="juill,lug,lipiec,lipca,lipcu,lipcem,cervenec,cervence,cervenci,"
    "июль,июля,июле,июл,iulius,iulii,julius,julii",
    august="ago,augusti,sierpien,sierpnia,sierpniu,sierpniem,sie,srpen,srpna,srpnu,"
    "август,августа,августе,авг",
    september="set,sett,setiembre,wrzesien,wrzesnia,wrzesniu,wrzesniem,wrz,zari,"
    "сентябрь,сентября,сентябре,сен,сент,septembris,7ber,7bre,7bris",
    october="ott,out,pazdziernik,pazdziernika,pazdzierniku,pazdziernikiem,paz,rijen,rijna,rijnu,"
    "октябрь,октября,октябре,окт,octobris,8ber,8bre,8bris",
    november="listopadzie,listopadu,ноябрь,ноября,ноябре,ноя,нояб,novembris,9ber,9bre,9bris",
    december="dic,desember,des,grudzien,grudnia,grudniu,grudniem,gru,prosinec,prosince,prosinci,"
    "декабрь,декабря,декабре,дек,decembris,10ber,10bre,10bris,xber,xbre,xbris",
)
MONTHS |= {
    stem + ending: month
    for stem, month in zip(_FINNISH.split(), dict.fromkeys(MONTHS.values()), strict=True)
    for ending in ("kuu", "kuuta", "kuussa", "kuun", "k")
}
# Croatian gives these to the month before the one that Polish or Czech means.
AMBIGUOUS_MONTHS = {
    **dict.fromkeys(("listopad", "listopada", "lis"), ("October", "November")),
    "lip": ("June", "July"),
    "srp": ("July", "August"),
}
# Also names and everyday words, so "Set 1234" is no date.
UNSURE_MONTHS = "set,out,gen,mag,des,lug,sty,paz,maja,marca,julius,junius,марта"

BEFORE_CHRIST = (
    r"v\.? ?chr|v\.? ?u\.? ?z|voo?r christus|av(?:ant)?\.? ?(?:j\.?-? ?c|jesus-christ)"
    r"|a\. ?(?:de )?c|a(?:ntes de|vanti) cristo|f\.? ?kr|e\.?a\.?a|p\.? ?n\.? ?e"
    r"|pr\.? ?(?:n\.? ?l|kr)|до н\.? ?э|a\.? ?chr\.? ?n|a\.? ?chr"
)
# Not "eKr", which is before Christ in Finnish and after in Swedish.
AFTER_CHRIST = (
    r"n\.? ?chr|u\. ?z|na(?:ch)? christus|ap(?:r|res)?\.? ?(?:j\.?-? ?c|jesus-christ)"
    r"|d\. ?(?:de )?c|d(?:espues de|epois de|opo) cristo|e\. ?kr|j\.?kr|n\. ?[el]|н\.? ?э"
    r"|anno domini"
)

CENTURY = (
    "century,centuries,jahrhundert,jahrhunderts,jh,jhs,jhd,jhdt,jahrh,siecle,siecles,eeuw,secolo,"
    "siglo,seculo,arhundradet,arhundrede,arhundre,arh,vuosisata,vuosisadan,wiek,wieku,stoleti,stol,"
    "век,века,веке,вв,saeculum"
)
# These follow an ordinal only, since "20 s" and "60 W" are measures.
SHORT_CENTURY = "s,w,c,cent,sec,в"
CENTURY_FIRST = "siglo,siglos,secolo,secoli,seculo,seculos,saeculum,saeculo,wiek"
SHORT_CENTURY_FIRST = "s.,ss.,sec,secc,saec"
DECADE = (
    "er,er jahre,er jahren,talet,tal,tallet,erne,arene,ara,luku,luvulla,luvun,е,х,е годы,х годов,"
    "х годах,е гг,х гг"
)
DECADE_FIRST = "annees,anos,anni,jaren,decada de,lata,latach"

ORDINALS = _meanings(
    first="first,erste,erstes,ersten,premier,premiere,primer,primera,primo,prima,primeiro,primeira,"
    "eerste,forsta,forste,pierwsza,pierwszy,pierwszej,prvni,первая,первой,первый,i",
    second="second,zweite,zweites,zweiten,seconde,deuxieme,segundo,segunda,secondo,seconda,tweede,"
    "andra,anden,andet,andre,druga,drugi,drugiej,druha,druhe,вторая,второй,ii",
    third="third,drittes,dritten,troisieme,tercer,terzo,terceiro,derde,tredje,trzeci,treti,"
    "третья,третий,iii",
    fourth="fourth,viertes,vierten,quatrieme,cuarto,quarto,vierde,fjarde,fjerde,czwarty,ctvrte,"
    "четвертая,четвертый,iv",
    last="last,latter,letztes,letzten,letzte,dernier,derniere,ultimo,laatste,последняя",
)
FRACTIONS = _meanings(
    half="half,halfte,haelfte,h.,halbjahr,moitie,semestre,mitad,meta,metade,helft,halften,halvdel,"
    "puolisko,polowa,polowie,pol,polovina,polovine,половина,половине,пол",
    third="third,drittel,tiers,tercio,треть",
    quarter="quarter,qtr,quartal,viertel,trimestre,trim,quart,cuarto,quarto,kwartaal,kwart,kvartal,"
    "kvartalet,neljannes,kwartal,kw,cwierc,ctvrtleti,ctvrtina,квартал,четверть",
)
PARTS = _meanings(
    early="early,beginning,anfang,anf,fruhes,debut,principios,comienzos,inicios,inicio,inizio,inizi,"
    "begin,borjan,begyndelsen,begynnelsen,poczatek,pocz,zacatek,pocatek,начало,начале,нач",
    mid="mid,middle,mitte,milieu,mediados,meados,meta,midden,mitten,midten,polowa,polovina,"
    "середина,середине,сер",
    late="late,end,ende,spates,fin,finales,fines,fine,final,finais,fim,eind,einde,slutet,slutningen,"
    "slutten,koniec,konec,конец,конце,кон",
)
OF = "of,the,des,der,du,de,del,della,dell',do,dos,da,degli,los,la,l',van,het,av,af,pa"

QUALIFIERS = _meanings(
    about="um,gegen,etwa,ungefahr,zirka,vers,environ,env,autour de,hacia,alrededor de,cerca de,"
    "aprox,verso,intorno al,attorno al,por volta de,omstreeks,omstr,rond,ongeveer,omkring,omkr,"
    "cirka,ungefar,rundt,noin,okolo,ok,kolem,asi,около,ок,примерно,circiter,±",
    before="vor,avant,antes de,antes del,antes do,prima del,prima di,voor,fore,innan,inden,ennen,"
    "przed,pred,ранее,перед,prior to",
    after="nach,apres,despues de,despues del,dopo,depois de,depois do,apos,na,efter,etter,po,после",
    since="seit,ab,depuis,a partir de,a partir du,desde,dal,vanaf,sinds,fran,fra,sedan,siden,od,от,"
    "с",
    until="bis,jusqu'a,jusqu'au,jusqu'en,hasta,fino al,ate,tot,til,do,до,по,usque ad",
    between="zwischen,zw,entre,tra,tussen,mellan,mellem,mellom,miedzy,pomiedzy,mezi,между,inter",
)
LAST_QUALIFIERS = _meanings(
    about="circa,ca,environ,aprox,tienoilla",
    after="jalkeen",
    since="alkaen,lahtien",
    until="asti,saakka",
    between="valilla",
)
# "From" if the date has a second end, and otherwise only "of".
FROM_OR_OF = "von,vom,de,du,del,da,van,vuodesta"
TO = "bis,bis zum,tot,tot en met,t/m,til,hasta,ate,fino al,jusqu'a,jusqu'au,до,по,oder,vuoteen"
# Too short to be sure of, unless a word such as "between" leads up to them.
SHORT_TO = "a,au,al,do,und,et,y,e,en,och,og,ja,i,и,ad,usque ad"
LEADING_FILLERS = (
    "am,im,dem,den,jahr,jahre,le,les,l',en,el,il,nel,em,no,o,los,gli,op,het,anno,ano,ar,vuonna,"
    "vuotta,vuoden,vuosien,w,dnia,roku,rokiem,roce,rokem,dne,в,die"
)
YEAR = "г,гг,год,года,году,годом,годами,r,rok,roku,rokiem"
