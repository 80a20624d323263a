package declension

import (
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// cell returns the variants whose abbreviated features begin with a label, in IAST.
func cell(forms []Form, label string) string {
	var variants []string
	for _, f := range forms {
		if strings.Contains(strings.ReplaceAll(f.Features.Abbrev(), " ", ""), label) {
			variants = append(variants, script.FromSLP1(sandhi.Pausal(f.Text)).String())
		}
	}
	return strings.Join(variants, "/")
}

// Each line has a stem, a gender, and cells with all their variants.
const paradigms = `
deva m gen.du.=devayoḥ loc.du.=devayoḥ ins.sg.=devena incomp.=deva
rāma m ins.sg.=rāmeṇa acc.pl.=rāmān gen.pl.=rāmāṇām
artha m ins.sg.=arthena
puṣpa n nom.pl.=puṣpāṇi voc.sg.=puṣpa
ambā f voc.sg.=amba
jarā f ins.sg.=jarayā/jarasā
mati f dat.sg.=mataye/matyai acc.pl.=matīḥ
vāri n gen.sg.=vāriṇaḥ
pati m ins.sg.=patyā
bhūpati m ins.sg.=bhūpatinā
sakhi m acc.sg.=sakhāyam loc.pl.=sakhiṣu
dadhi n ins.sg.=dadhnā
guru f nom.sg.=guruḥ/gurvī
dhenu f nom.sg.=dhenuḥ
nadī f nom.sg.=nadī voc.sg.=nadi
oṣadhī f nom.pl.=oṣadhyaḥ
dhī f nom.pl.=dhiyaḥ nom.sg.=dhīḥ
tīkṣṇa-dhī m nom.pl.=tīkṣṇadhiyaḥ dat.sg.=tīkṣṇadhiye
strī f acc.sg.=striyam/strīm gen.pl.=strīṇām
śastrī f acc.sg.=śastrīm
plīhan m acc.sg.=plīhānam
viśvasṛj m nom.sg.=viśvasṛṭ
asṛj n nom.sg.=asṛk
lakṣmī f nom.sg.=lakṣmīḥ
senānī m loc.sg.=senānyām
svayambhū m acc.sg.=svayambhuvam
vadhū f acc.sg.=vadhūm
viśvapā m acc.pl.=viśvapaḥ
pitṛ m acc.sg.=pitaram voc.sg.=pitaḥ
kartṛ m acc.sg.=kartāram
kartṛ f nom.sg.=kartrī
svasṛ f nom.du.=svasārau acc.pl.=svasṝḥ voc.sg.=svasaḥ
go f acc.pl.=gāḥ loc.pl.=goṣu
nau f acc.sg.=nāvam
div f nom.sg.=dyauḥ ins.pl.=dyubhiḥ
vāc f nom.sg.=vāk ins.pl.=vāgbhiḥ loc.pl.=vākṣu
kāmaduh f nom.sg.=kāmadhuk
samrāj m loc.pl.=samrāṭsu/samrāṭtsu
hṛd n nom.pl.=hṛndi
jagat n nom.pl.=jaganti
gir f nom.sg.=gīḥ loc.pl.=gīrṣu
ap f nom.sg.= ins.pl.=adbhiḥ
puṃs m nom.sg.=pumān acc.sg.=pumāṃsam
pratyañc m nom.sg.=pratyaṅ ins.sg.=pratīcā
tiryac m ins.sg.=tiraścā
udañc f nom.sg.=udīcī
manas n nom.pl.=manāṃsi ins.pl.=manobhiḥ
candramas m nom.sg.=candramāḥ
cakṣus n nom.pl.=cakṣūṃṣi ins.pl.=cakṣurbhiḥ
garīyas m nom.sg.=garīyān
garīyas f nom.sg.=garīyasī
vidvas m ins.sg.=viduṣā ins.pl.=vidvadbhiḥ
jaganvas m ins.sg.=jagmuṣā nom.sg.=jaganvān
jaghanvas f nom.sg.=jaghnuṣī
mumucvas m nom.sg.=mumucvān ins.sg.=mumucuṣā
sajuṣ m nom.sg.=sajūḥ ins.pl.=sajūrbhiḥ
doṣ n ins.pl.=dorbhiḥ/doṣabhiḥ
pums m nom.sg.=pumān
pramātṛ f nom.sg.=pramātrī
nara f nom.sg.=nārī
vaiṣṇava f nom.sg.=vaiṣṇavī
kailāsastha f nom.sg.=kailāsasthā
saumya f nom.sg.=saumyā
ekaviṃśa f nom.sg.=ekaviṃśī
bhayaṃkara f nom.sg.=bhayaṃkarī
tasthivas f nom.sg.=tasthuṣī
rājan m ins.sg.=rājñā incomp.=rāja
ātman m ins.sg.=ātmanā
karman n nom.pl.=karmāṇi ins.sg.=karmaṇā
nāman n ins.sg.=nāmnā
ahan n nom.sg.=ahaḥ ins.pl.=ahobhiḥ
brahmahan m ins.sg.=brahmaghnā acc.sg.=brahmahaṇam
mātariśvan m ins.sg.=mātariśvanā
śvan m ins.sg.=śunā
pathin m nom.sg.=panthāḥ
karin f nom.sg.=kariṇī
gacchat m nom.sg.=gacchan
gacchat f nom.sg.=gacchantī
yāt m nom.sg.=yān acc.sg.=yāntam
dadat m nom.pl.=dadataḥ
hanumant m nom.sg.=hanumān
mahat m acc.sg.=mahāntam incomp.=mahā/mahat
sundara f nom.sg.=sundarī
eka m loc.sg.=ekasmin
ekatara n nom.sg.=ekataram
anya n nom.sg.=anyat
pūrva m nom.pl.=pūrve/pūrvāḥ
bhūta-pūrva m dat.sg.=bhūtapūrvāya
sarva f dat.sg.=sarvasyai
etad m nom.sg.=eṣaḥ
adas m gen.pl.=amīṣām
kaścit m loc.sg.=kasmiṃścit
mad f dat.sg.=mahyam/me
catur f gen.pl.=catasṛṇām
ṣaṣ m gen.pl.=ṣaṇṇām
aṣṭan n nom.pl.=aṣṭa/aṣṭau
ādhāyaka f nom.sg.=ādhāyikā
kṣipaka f nom.sg.=kṣipakā
nartaka f nom.sg.=nartakī
gṛhapati f nom.sg.=gṛhapatiḥ/gṛhapatnī
pati f nom.sg.=patnī
indra f nom.sg.=indrāṇī
ācārya f nom.sg.=ācāryā/ācāryānī
śvaśura f nom.sg.=śvaśrūḥ
candramukha f nom.sg.=candramukhā/candramukhī
lohita f nom.sg.=lohitā/lohinī
danta m acc.pl.=dantān/dataḥ nom.pl.=dantāḥ ins.du.=dantābhyām/dadbhyām
hṛdaya n acc.pl.=hṛdayāni/hṛndi nom.pl.=hṛdayāni
yakṛt n loc.sg.=yakṛti/yakni/yakani ins.pl.=yakṛdbhiḥ/yakabhiḥ
niśā f loc.pl.=niśāsu/niṭsu/niṭtsu
sānu n ins.sg.=sānunā/snunā
nirjara m ins.sg.=nirjareṇa/nirjarasā
papī m acc.pl.=papīn loc.sg.=papī
mitradruh m nom.sg.=mitradhruk/mitradhruṭ
muh m ins.du.=muḍbhyām/mugbhyām
yuj m nom.sg.=yuṅ nom.du.=yuñjau ins.sg.=yujā
kruñc m loc.pl.=kruṅṣu/kruṅkṣu
khañj m nom.sg.=khan
viśvarāj m nom.sg.=viśvārāṭ nom.du.=viśvarājau
cikīrṣ m nom.sg.=cikīḥ loc.pl.=cikīrṣu
pipaṭhiṣ m nom.sg.=pipaṭhīḥ nom.du.=pipaṭhiṣau
ukhāsras m nom.sg.=ukhāsrat
arvan m nom.du.=arvantau
ahan m ins.sg.=ahnā
kṣīra-pa m ins.sg.=kṣīrapeṇa
hari-kāma m ins.sg.=harikāmeṇa
māṣa-vāpa m ins.sg.=māṣavāpeṇa/māṣavāpena`

func TestParadigms(t *testing.T) {
	for line := range strings.Lines(strings.TrimSpace(paradigms)) {
		fields := strings.Fields(line)
		gender, _ := morph.ParseGender(fields[1])
		forms, err := Decline(Stem{Text: ruletable.SLP1(fields[0]), Gender: gender})
		if err != nil {
			t.Fatal(err)
		}
		for _, field := range fields[2:] {
			if label, want, _ := strings.Cut(field, "="); cell(forms, label) != want {
				t.Errorf("%s %s: %s, want %s", fields[0], label, cell(forms, label), want)
			}
		}
	}
}

func TestWhatAStemStatesOverridesItsShape(t *testing.T) {
	for _, c := range []struct {
		stem        Stem
		label, want string
	}{
		{Stem{Text: "Suci", Use: Adjective}, "dat.sg.n.", "śucine/śucaye"},
		{Stem{Text: "pApa", Feminines: []string{"pApI"}}, "nom.sg.f.", "pāpī"},
		{Stem{Text: "sarva", Feminines: []string{"sarvA"}}, "loc.sg.f.", "sarvasyām"},
		{Stem{Text: "sarva", Gender: morph.Masc, Use: Noun}, "dat.sg.", "sarvasmai/sarvāya"},
		{Stem{Text: "Bavat", Class: "at"}, "nom.sg.m.", "bhavan"},
		{ParticipleStem("tudat", morph.PresentActive, false, []string{"tudatI", "tudantI"}), "nom.du.n.", "tudatī/tudantī"},
		{ParticipleStem("cicivas", morph.PerfectActive, false, []string{"cicyuzI"}), "ins.sg.m.", "cicyuṣā"},
		{ParticipleStem("kftavat", morph.PastActive, false, nil), "nom.sg.f.", "kṛtavatī"},
	} {
		if forms, _ := Decline(c.stem); cell(forms, c.label) != c.want {
			t.Errorf("%v %s: %s, want %s", c.stem, c.label, cell(forms, c.label), c.want)
		}
	}
}

func TestImpossibleStemsAreRefused(t *testing.T) {
	for _, s := range []Stem{{}, {Text: "pitf", Gender: morph.Fem}, {Text: "kt"}, {Text: "de va"}, {Text: "devaH"}, {Text: "deva", Class: "an"}, {Text: "deva", Class: "x"}} {
		if forms, err := Decline(s); err == nil {
			t.Errorf("%v gave %v", s, forms)
		}
	}
}

func TestEveryChangeOfStemFitsItsPattern(t *testing.T) {
	for _, list := range choices() {
		for _, c := range list {
			for _, target := range c.targets {
				strip := target.old
				if target.class != nil && target.class.stem == "" {
					strip = strings.TrimPrefix(target.class.strip, "*")
				}
				if !strings.HasSuffix(c.text, strip) {
					t.Errorf("stems.txt: %s does not end in %s", c.text, strip)
				}
			}
		}
	}
}

// FuzzDecline checks that any stem gives an error or forms that are not empty.
func FuzzDecline(f *testing.F) {
	f.Add("su-DI", "suDI", uint8(2))
	f.Fuzz(func(t *testing.T, stem, feminine string, n uint8) {
		s := Stem{Text: stem, Gender: morph.Gender(n % 4), Use: Use(n / 4 % 3), Feminines: strings.Fields(feminine)}
		forms, err := Decline(s)
		if (err == nil) == (len(forms) == 0) || slices.ContainsFunc(forms, func(f Form) bool { return f.Text == "" }) {
			t.Errorf("%v gave %v, %v", s, forms, err)
		}
	})
}

func BenchmarkDecline(b *testing.B) {
	for b.Loop() {
		_, _ = Decline(Stem{Text: "rAjaputra", Gender: morph.Masc})
	}
}
