"""The headings under which people and programs say who a row is about."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Role = Literal["id", "student", "username", "email", "code", "name", "first", "middle", "last"]
"""`student` holds ids in some files and names in others."""

HEADER_DEPTH = 50
"""How many rows from the top a header is looked for in."""

_SPELLINGS: dict[Role, str] = {
    "id": """id, sid, uid, uin, pid, student id, student id number, student number, student no, student nr,
        student num, student code, id number, id no, sis user id, sis id, org defined id, user id, integration id,
        university id, campus id, school id, college id, banner id, emplid, identifier, roll, roll no, roll number,
        reg no, registration no, registration number, enrolment no, enrollment no, enrolment number,
        enrollment number, matric no, matric number, matriculation number, candidate, candidate number,
        candidate no, index number, admission number, matrikelnummer, matrikelnr, id nummer, studentnummer,
        numéro d'identification, numéro étudiant, matricule, número de id, matrícula, matricola,
        número de identificação, codice identificativo, öğrenci no, öğrenci numarası, numer albumu, numer id,
        mssv, 学号, 學號, 学籍番号, 학번""",
    "student": "student, students, learner, participant, étudiant, estudiante, alumno, aluno, studente, студент",
    "username": """username, user, login, login id, sis login id, net id, anmeldename, benutzername,
        nom d'utilisateur, nombre de usuario, gebruikersnaam, логин""",
    "email": """email, mail, email address, email id, student email, student email address, university email,
        school email, e-mail-adresse, e-mailadres, adresse e-mail, adresse de courriel, courriel, correo,
        correo electrónico, dirección de correo, dirección de correo electrónico, endereço de email,
        indirizzo email, e-posta, e-posta adresi, адрес электронной почты, 邮箱, 电子邮件, メールアドレス, 이메일""",
    "code": "code, sheet, sheet code, sheet id, exam code, quiz code, test code, paper code, version code",
    "name": """name, names, full name, student name, student full name, name of student, display name,
        last name first name, last first, first and last name, nom, nom complet, nombre, nombre completo, nome,
        nome completo, naam, vollständiger name, ad soyad, adı soyadı, họ và tên, фио, 姓名, 氏名, 이름""",
    "first": """first, first name, given name, given names, forename, forenames, student first name, vorname,
        prénom, nombres, voornaam, imię, ad, adı, имя, 名""",
    "middle": "middle, middle name, middle names",
    "last": """last, last name, surname, family name, student last name, nachname, familienname, nom de famille,
        apellido, apellidos, sobrenome, cognome, achternaam, nazwisko, soyad, soyadı, фамилия, 姓""",
}
# A form asks "What is your student ID? (8 digits)" where a table says "Student ID".
_HINT = re.compile(r"^[0-9]+[.)] |\([^()]*\)|\[[^\[\]]*\]|(?<=[?:]).+", re.DOTALL)
_FILLER = re.compile(
    r"\b(?:please|what(?:'s| is)|enter|type|write|copy|your|the|here)\b|\b(?:printed |shown )?(?:on|from|at) .*"
)
_REPEAT_NUMBER = re.compile(r"(?<=[a-z])[0-9]$")  # Microsoft Forms calls a second Name column Name2


def folded(text: str) -> str:
    """Only the letters and digits, without case or accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold()))).replace("ı", "i")


def spellings(listed: str) -> frozenset[str]:
    """The headings in a list with commas, as `folded` gives them."""
    return frozenset(map(folded, listed.split(",")))


SUMMARIES = spellings("total, totals, count, sum, average, mean")
"""What stands for the id in a row that sums up the others."""

_ROLES = {spelling: role for role, listed in _SPELLINGS.items() for spelling in spellings(listed)}


@lru_cache(maxsize=1024)
def role_of(heading: str) -> Role | None:
    if len(heading) > 200:
        return None
    if re.fullmatch(r"student\s*#", heading, re.IGNORECASE):
        return "id"
    asked = _FILLER.sub("", _HINT.sub("", heading.casefold().replace("’", "'")))
    return _ROLES.get(folded(heading)) or _ROLES.get(_REPEAT_NUMBER.sub("", folded(asked)))
