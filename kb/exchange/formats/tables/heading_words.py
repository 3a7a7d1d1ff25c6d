"""The words that people put over columns, in the main European languages."""

import re

from kb.values import fold


def _listed(text: str) -> tuple[str, ...]:
    return tuple(" ".join(re.findall(r"[^\W_]+", fold(each))) for each in text.split(","))


# A column with one of these headings must be a key, and is stated as `schema:identifier`.
IDENTIFIERS = _listed("id, key, identifier, uuid, record id, accession number, inventory number")
# These are keys only if their cells are all filled and all differ. The best come first.
KEYS = _listed(
    """identifier, identifier uri, identifiant, identificador, identificativo, identificatore,
    identifikator, identyfikator, identificatie, kennung, tunniste, azonosító, идентификатор,
    accession no, accession nr, inventory no, inv no, inv nr, invnr, object number, object no,
    catalogue number, catalog number, catalogue no, cat no, reference code, reference number,
    ref no, shelfmark, shelf mark, call number, inventarnummer, inventar nr, inventarnr,
    objektnummer, objekt nr, signatur, cote, numéro d'inventaire, n° d'inventaire,
    no d'inventaire, n° inventaire, no inventaire, número de inventario, no de inventario,
    no inventario, signatura, numero di inventario, numero d'inventario, numero inventario,
    n inventario, segnatura, cota, inventarisnummer, objectnummer, signatuur, inventarienummer,
    föremålsnummer, numer inwentarza, numer inwentarzowy, nr inwentarza, nr inw, sygnatura,
    inventární číslo, leltári szám, inventaarionumero, инвентарный номер, шифр"""
)
KEYS_IF_FIRST = _listed("ref, reference, referenz, referencia, riferimento, referentie")

FULL_NAMES = _listed("name, label, rdfs label, full name")
NAMES = (*FULL_NAMES, *_listed("title, nom, nombre, naam, titel"))
MORE_NAMES = _listed(
    """title, nom complet, nombre completo, nome completo, vollständiger name, volledige naam,
    imię i nazwisko, nome, namn, navn, nimi, név, nazwa, název, jméno, nume, имя, фио, όνομα,
    titre, título, titolo, títol, tittel, tytuł, titlu, otsikko, nimeke, название, заглавие,
    наименование, назва, τίτλος, intitulé, bezeichnung, objektbezeichnung, objektname,
    objekttitel, benennung, désignation, dénomination, libellé, denominación, denominazione,
    designação, denominação, benaming, objectnaam, benämning, betegnelse, megnevezés,
    skos pref label, pref label"""
)
# Given names, and the headings that are surnames beside them.
_NAME_PARTS = (
    ("vorname, vornamen", "nachname, familienname, zuname, name"),
    ("prénom, prénoms", "nom de famille, nom"),
    ("nombre, nombres", "apellidos, apellido"),
    ("nome, nome próprio, primeiro nome", "cognome, sobrenome, apelido"),
    ("voornaam, voornamen", "achternaam, familienaam, naam"),
    ("förnamn, fornavn", "efternamn, efternavn, etternavn"),
    ("imię, imiona", "nazwisko"),
    ("jméno, křestní jméno", "příjmení"),
    ("etunimi, etunimet", "sukunimi"),
    ("имя", "фамилия"),
)
GIVEN_AND_FAMILY = tuple((_listed(given), _listed(family)) for given, family in _NAME_PARTS)
GIVEN = _listed("first name, firstname, given name, given names, forename, forenames")
FAMILY = _listed("last name, lastname, family name, surname")

TIMES = frozenset(_listed("date, dates, year, datum, jahr, annee, yyyy, jjjj, aaaa"))
DATES = TIMES | {"born", "died", "birth", "death"}
# Some of these mean other things too, so they count only over numbers that could be years.
MORE_DATES = frozenset(
    _listed(
        """years, dated, dating, dob, birthdate, created, issued, modified, temporal, baptised,
        baptized, buried, married, acquired, founded, published, datierung, laufzeit, geboren,
        gestorben, geburt, geburtstag, todestag, entstehungszeit, zeitraum, datation, années,
        naissance, décès, fecha, fechas, año, datación, nacimiento, defunción, fallecimiento,
        data, datas, anno, datazione, nascita, morte, datação, nascimento, falecimento, óbito,
        jaar, datering, overleden, år, årtal, årstal, dato, född, død, født, rok, datowanie,
        datace, vuosi, päivämäärä, ajoitus, év, дата, год, датировка, рік, ημερομηνία, έτος,
        χρονολογία, 日付, 日期"""
    )
)
# Events in a life, which count as `MORE_DATES` do.
EVENTS = frozenset(
    _listed(
        """baptism, bapt, bap, christened, christening, burial, interred, cremated, marriage, marr,
        wed, wedding, divorced, divorce, deceased, dod, yob, yod, emigrated, immigrated, probate,
        floruit, geb, gest, verst, verstorben, tod, taufe, getauft, heirat, hochzeit, trauung,
        verh, verheiratet, getraut, geschieden, begraben, begr, begräbnis, beerdigt, beerdigung,
        bestattet, bestattung, née, naiss, décédé, décédée, mort, baptême, baptisé, baptisée,
        mariage, marié, mariée, inhumation, inhumé, inhumée, sépulture, nacido, nacida, fallecido,
        fallecida, muerte, bautismo, bautizo, matrimonio, entierro, nato, nata, morto, morta,
        battesimo, sepoltura, nascido, nascida, falecido, falecida, batismo, baptismo, casamento,
        geboorte, overlijden, overl, doop, gedoopt, huwelijk, getrouwd, gehuwd, begraven, døpt,
        døbt, döpt, vigsel, vigd, viet, begravd, begravet, urodzony, urodzona, urodzenia, zmarły,
        zmarła, zgon, chrzest, ślub, narození, narozen, úmrtí, zemřel, křest, sňatek, syntynyt,
        kuollut, kastettu, született, meghalt, родился, родилась, рождение, умер, умерла, смерть,
        крещение"""
    )
)
# These are too short to count except as a whole heading, with their points and accents.
EVENT_SIGNS = frozenset(
    """* ∗ ✱ ° † ✝ ✞ + ~ ≈ ∞ ⚭ oo ⚰ b. d. m. bp. bur. chr. fl. ob. né né(e) déc. get. ged. n. f.
    nac. fall. ur. zm. nar. zem. synt. szül. род. ум.""".split()  # noqa: SIM905
)
DATE_ENDINGS = ("datum", "jahr", "datierung", "jaar", "dato", "vuosi", "fodelsear", "dodsar")

CODES = frozenset(_listed("id, code, zip, postcode, phone, telephone, isbn, issn"))
REFERENCES = frozenset(
    _listed(
        """ids, identifier, identifiant, identificador, accession, inv, ref, refs, reference,
        references, shelf, shelfmark, classmark, signatur, signatura, signatuur, segnatura,
        sygnatura, cote, cota, version, dewey, ddc, barcode, sku, ean, doi, plz, postleitzahl,
        código, codice, telefon, teléfono, telefono, шифр"""
    )
)
NUMBERINGS = frozenset(_listed("no, nr, num, number, numero, nummer, numer, číslo, номер"))
LISTS = frozenset(
    _listed(
        """pages, page, pp, folio, folios, plates, figures, volumes, numbers, nos, rooms, boxes,
        list, seite, seiten, blatt, tafeln, nummern, páginas, pagine, pagina"""
    )
)
MEASURES = frozenset(
    _listed(
        """price, cost, amount, total, sum, value, weight, height, width, length, depth, area,
        diameter, size, count, quantity, population, rate, score, age, percent, temperature,
        preis, betrag, wert, gewicht, höhe, breite, länge, tiefe, fläche, durchmesser, größe,
        anzahl, prix, montant, valeur, poids, hauteur, largeur, longueur, taille, precio, peso,
        altura, valor, prezzo, altezza, preço, prijs, hoogte, pris, cena, mm, cm, km, kg, eur,
        usd, gbp"""
    )
)

TOTALS = _listed(
    """total, totals, grand total, sum, sum total, gesamt, insgesamt, summe, gesamtsumme,
    summe gesamt, endsumme, gesamtergebnis, gesamtbetrag, zusammen, total général, totaux, somme,
    total general, totales, suma total, totale, totali, totale generale, totale complessivo,
    total geral, totaal, eindtotaal, totalt, totalsumma, i alt, yhteensä, razem, ogółem, łącznie,
    suma końcowa, celkem, celkový součet, összesen, итого, всего, общий итог, разом, всього,
    σύνολο, toplam, 合計, 合计, 总计"""
)
# Subtotals, and words for a total that are names or titles too.
PERHAPS_TOTALS = _listed(
    """subtotal, subtotals, carried forward, brought forward, zwischensumme, teilsumme,
    teilergebnis, ergebnis, übertrag, subtotale, subtotaal, delsumma, delsum, välisumma,
    mezisoučet, részösszeg, итог, 小計, 小计, summa, suma, somma, soma"""
)

LATITUDES = _listed(
    """geographische breite, geografische breite, geogr breite, szerokość geograficzna,
    zeměpisná šířka, latitude, latitud, latitudine, breitengrad, breedtegraad, breddgrad,
    breddegrad, leveysaste, широта, lat"""
)
LONGITUDES = _listed(
    """geographische länge, geografische länge, geogr länge, długość geograficzna,
    zeměpisná délka, longitude, longitud, longitudine, längengrad, laengengrad, lengtegraad,
    längdgrad, længdegrad, lengdegrad, pituusaste, долгота, long, lon, lng"""
)
