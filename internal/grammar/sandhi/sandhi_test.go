package sandhi

import (
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/script"
)

// each runs a test on lines of the form "a b c = result / variant", written in IAST.
func each(t *testing.T, cases string, got func(parts []string) []string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(cases)) {
		input, want, _ := strings.Cut(strings.TrimSpace(line), " = ")
		results := got(strings.Fields(ruletable.SLP1(input)))
		for i, r := range results {
			results[i] = script.FromSLP1(r).String()
		}
		if joined := strings.Join(results, " / "); joined != want {
			t.Errorf("%s = %s, want %s", input, joined, want)
		}
	}
}

func plain(parts []string) []Word {
	words := make([]Word, len(parts))
	for i, part := range parts {
		words[i].Text = part
	}
	return words
}

func TestJoin(t *testing.T) {
	each(t, `
		tathā iti = tatheti
		iti api = ityapi
		ca eva = caiva
		mahā ṛṣiḥ = maharṣiḥ / maha ṛṣiḥ
		vane api = vane'pi
		vane iha = vana iha / vanayiha
		tau ubhau = tāvubhau / tā ubhau
		tava chāyā = tava cchāyā
		saḥ api = so'pi
		saḥ gacchati = sa gacchati
		eṣaḥ tu = eṣa tu
		saḥ eva = sa eva
		vilāsaḥ bandhuḥ = vilāso bandhuḥ
		rāmas ca = rāmaśca
		devāḥ gacchanti = devā gacchanti
		agniḥ iva = agniriva
		hariḥ ramate = harī ramate
		punaḥ api = punarapi
		punar ramate = punā ramate
		prātaḥ ca = prātaśca
		ahar rātram = aho rātram
		bhoḥ deva = bho deva
		niḥ sāraḥ = niḥ sāraḥ / nissāraḥ
		aho iti = aho iti
		amī aśvāḥ = amī aśvāḥ
		tam ca = taṃ ca / tañca
		tān ca = tāṃśca
		tasmin eva = tasminneva
		tān eva = tāneva
		tān lokān = tām̐llokān / tāṃllokān
		tat śrutvā = tacchrutvā / tacśrutvā
		tad hi = taddhi / tad·hi
		vāc mātram = vāṅmātram / vāgmātram
		ṣaṣ aṅga = ṣaḍaṅga
		ud sthānam = utthānam
		na ā ihi = nehi
		saḥ ca api āha punar = sa cāpyāha punaḥ`,
		func(parts []string) []string {
			text, joints := Join(plain(parts)...)
			results := []string{text}
			for _, v := range joints[0].Variants {
				results = append(results, v.Text)
			}
			return results
		})
}

func TestDualsStayBeforeVowels(t *testing.T) {
	if got, joints := Join(Word{Text: "harI", Hiatus: Always}, Word{Text: "etO"}); got != "harI etO" || joints[0].Rules[0] != pragrhya {
		t.Errorf("got %s by %v", got, joints[0].Rules)
	}
	if got, joints := Join(Word{Text: "Pale", Hiatus: Maybe}, Word{Text: "atra"}); got != "Pale'tra" || joints[0].Variants[0].Text != "Pale atra" {
		t.Errorf("got %s and %v", got, joints[0].Variants)
	}
	if got, _ := Join(Word{Text: "devO", Hiatus: Always}, Word{Text: "atra"}); got != "devAvatra" {
		t.Errorf("a dual in au gave %s", got)
	}
}

func TestAPreverbAmongWords(t *testing.T) {
	got, _ := Join(Word{Text: "ca"}, Word{Text: "aBi"}, Word{Text: "asiYcat", Root: "sic"}, Word{Text: "ca"})
	if got != "cAByaziYcacca" {
		t.Errorf("got %s", got)
	}
}

func TestEveryFinalMeetsEveryInitial(t *testing.T) {
	finals := strings.Fields("a A i I u U f e E o O aH AH iH IH uH UH eH EH oH OH ar Ar ir ur k w t p am an An in aN")
	for _, final := range finals {
		for _, initial := range slices.Concat(sounds()["$vowel"], sounds()["$consonant"], []string{""}) {
			if usual, _ := externalRules().find("t"+final, initial, ""); usual == nil {
				t.Errorf("no rule for %s + %q", final, initial)
			}
		}
	}
}

func TestDerive(t *testing.T) {
	each(t, `
		ni sad na = niṣaṇṇa
		budh ta = buddha
		bodh syate = bhotsyate
		labh ta = labdha
		duh ta = dugdha
		doh si = dhokṣi
		lih ta = līḍha
		muh ta = mūḍha
		vah tum = voḍhum
		nah ta = naddha
		dṛś ta = dṛṣṭa
		sṛj ta = sṛṣṭa
		mṛj dhi = mṛḍḍhi
		tyaj ta = tyakta
		yuñj te = yuṅkte
		yaj na = yajña
		dviṣ dhi = dviḍḍhi
		vac syati = vakṣyati
		gam tum = gantum
		man syate = maṃsyate
		agni su = agniṣu
		vāc su = vākṣu
		viś su = viṭsu
		manas bhis = manobhis
		havis bhis = havirbhis
		rāma ina = rāmeṇa
		bhava anti = bhavanti
		bhava e = bhave
		havis ā = haviṣā
		pṝ na = pūrṇa
		kṝ ati = kirati
		tṝ tvā = tīrtvā
		dhī am = dhiyam
		ne ana = nayana
		kar ana = karaṇa
		pra nam ati = praṇamati
		pra ni pat ati = praṇipatati
		sam ud sthā ya = samutthāya`,
		func(parts []string) []string {
			word, _ := Derive(Plain, parts...)
			return []string{word}
		})
	if got, joints := Derive(GunaGrade, "BU", "ana"); got != "Bavana" || len(joints) != 2 {
		t.Errorf("guṇa gave %s by %v", got, joints)
	}
	if got, _ := Derive(VrddhiGrade, "kf", "aka"); got != "kAraka" {
		t.Errorf("vṛddhi gave %s", got)
	}
}

func TestPausal(t *testing.T) {
	each(t, `
		vāc = vāk
		budh = bhut
		kāmaduh = kāmadhuk
		madhulih = madhuliṭ
		samrāj = samrāṭ
		vaṇij = vaṇik
		diś = dik
		viś = viṭ
		upānah = upānat
		triṣṭubh = triṣṭup
		ūrj = ūrk
		prāñc = prāṅ
		bhavants = bhavan
		manas = manaḥ
		punar = punaḥ`,
		func(parts []string) []string { return []string{Pausal(parts[0])} })
}

func TestPreverbs(t *testing.T) {
	each(t, `
		abhi sic siñcati = abhiṣiñcati
		abhi sic asiñcat = abhyaṣiñcat
		abhi sic siṣeca = abhiṣiṣeca
		adhi sthā tasthau = adhitaṣṭhau
		prati sthā sthita = pratiṣṭhita
		prati sad sīdati = pratisīdati
		ni sad sasāda = niṣasāda
		anu sṛ sarati = anusarati
		vi smṛ smarati = vismarati
		vi sah asahata = vyaṣahata / vyasahata
		ud sthā sthāya = utthāya
		ud hṛ harati = uddharati
		ud śvas śvasiti = ucchvasiti
		sam gam gacchati = saṃgacchati
		nis gam gacchati = nirgacchati
		nir kram krāmati = niṣkrāmati
		nis kram cakrāma = niścakrāma
		nis kṛ karoti = niṣkaroti
		abhi as syāt = abhiṣyāt
		abhi as staḥ = abhistaḥ
		ā chid chidya = ācchidya
		upa i eti = upaiti
		pra iṣ eṣayati = preṣayati
		upa ā i ihi = upehi
		pra ṛ ṛcchati = prārcchati
		parā ay ayate = palāyate
		pra nam anamat = prāṇamat
		pra nṛt nṛtyati = pranṛtyati
		pra naś naśyati = praṇaśyati
		pra naś naṣṭa = pranaṣṭa
		pra hi hinoti = prahiṇoti
		pra āp āpnoti = prāpnoti
		pra han ghnanti = praghnanti
		pra bhū bhavāni = prabhavāṇi
		pra hā hīna = prahīṇa
		pra vah vahamāna = pravahamāṇa
		saṃs kṛ karoti = saṃskaroti
		saṃs kṛ akarot = samaskarot
		pariṣ kṛ kṛta = pariṣkṛta
		puras kṛ kṛtya = puraskṛtya`,
		func(parts []string) []string {
			n := len(parts) - 2
			return NewPrefixer(parts[:n], parts[n]).Prefix(parts[n+1])
		})
}

// FuzzJoin checks that no input makes a joiner panic or lose a joint.
func FuzzJoin(f *testing.F) {
	f.Add("saH", "a", "iti")
	f.Add("ni", "sad", "na")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		if _, joints := Join(plain([]string{a, b, c})...); len(joints) != 2 {
			t.Errorf("%d joints", len(joints))
		}
		Derive(GunaGrade, a, b, c)
		NewPrefixer([]string{a}, b).Prefix(c)
	})
}
