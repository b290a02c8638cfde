import pytest

from problemgen.tables.decoding import decode


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("O’Test, Zoë", "cp1252"),
        ("Élève Français,Schüler Größe,Niño Pequeño,Prøve", "cp1252"),
        ("-3 ± j4.58,60°,500 µs,20/(s²+6s+30),9.07×10^-1,–2", "cp1252"),
        ("Przykładowy Uczeń", "cp1250"),
        ("Vzorový Řešitel", "cp1250"),
        ("Örnek Öğrenci Adı", "cp1254"),
        ("Studentų Pavyzdžiai Ūkininkaitė", "cp1257"),
        ("Élève Zoë", "mac_roman"),
        ("Пример Студента", "cp1251"),
        ("Δείγμα Φοιτητής", "cp1253"),
        ("תלמיד לדוגמה", "cp1255"),
        ("طالب نموذجي", "cp1256"),
        ("示例学生", "gbk"),
        ("∞,-3 ± j4.58", "gbk"),
        ("見本 がくせい", "cp932"),
        ("견본 학생", "cp949"),
        ("範例學生", "cp950"),
    ],
)
def test_a_code_page_is_told_from_one_row(text, page):
    text = f"id,name\r\ns1,{text}\r\n"
    decoded = decode(text.encode(page))
    assert (decoded.text, decoded.guessed) == (text, True)


def test_one_stray_byte_does_not_spoil_a_utf8_file():
    decoded = decode("Nguyễn Thử,".encode() + "Zoë".encode("cp1252"))
    assert (decoded.text, decoded.guessed) == ("Nguyễn Thử,Zoë", True)
