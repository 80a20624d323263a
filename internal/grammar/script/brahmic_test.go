package script

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/textio"
)

func TestBrahmicScriptsWriteAndReadALine(t *testing.T) {
	text := Decode("devo budhaḥ kauśalyāṃ yāyāt so'rkān || 12 ||", IAST)
	for scheme, written := range map[Scheme]string{
		Telugu:    "దేవో బుధః కౌశల్యాం యాయాత్ సోఽర్కాన్ ॥ ౧౨ ॥",
		Kannada:   "ದೇವೋ ಬುಧಃ ಕೌಶಲ್ಯಾಂ ಯಾಯಾತ್ ಸೋಽರ್ಕಾನ್ ॥ ೧೨ ॥",
		Malayalam: "ദേവോ ബുധഃ കൗശല്യാം യായാത് സോഽർകാൻ ॥ ൧൨ ॥",
		Bengali:   "দেবো বুধঃ কৌশল্যাং যায়াৎ সোঽর্কান্ ॥ ১২ ॥",
		Gujarati:  "દેવો બુધઃ કૌશલ્યાં યાયાત્ સોઽર્કાન્ ॥ ૧૨ ॥",
		Odia:      "ଦେଵୋ ବୁଧଃ କୌଶଲ୍ୟାଂ ଯାୟାତ୍ ସୋଽର୍କାନ୍ ॥ ୧୨ ॥",
		Grantha:   "𑌦𑍇𑌵𑍋 𑌬𑍁𑌧𑌃 𑌕𑍌𑌶𑌲𑍍𑌯𑌾𑌂 𑌯𑌾𑌯𑌾𑌤𑍍 𑌸𑍋𑌽𑌰𑍍𑌕𑌾𑌨𑍍 ॥ ௧௨ ॥",
		Sharada:   "𑆢𑆼𑆮𑆾 𑆧𑆶𑆣𑆂 𑆑𑆿𑆯𑆬𑇀𑆪𑆳𑆁 𑆪𑆳𑆪𑆳𑆠𑇀 𑆱𑆾𑇁𑆫𑇀𑆑𑆳𑆤𑇀 𑇆 𑇑𑇒 𑇆",
	} {
		if got := text.In(scheme); got != norm.NFC.String(written) {
			t.Errorf("in %s: %s, want %s", scheme, got, written)
		}
		for _, saved := range []string{written, norm.NFD.String(written)} {
			if got, err := Parse(saved, Auto); got != text || err != nil || Likeliest(saved) != scheme || !HasBrahmic(saved) {
				t.Errorf("%s is read in %s as %s, %v", saved, Likeliest(saved), got, err)
			}
		}
	}
}

func TestConventionsAndTyping(t *testing.T) {
	for _, c := range []struct {
		in   string
		to   Scheme
		want string
	}{
		{"దెవొ", IAST, "devo"},
		{"അവന്\u200d ധൎമഃ ഗൌരീ", IAST, "avan dharmaḥ gaurī"},
		{"ব্রহ্ম বিদ্যা শব্দ সর্ব অম্বা", IAST, "brahma vidyā śabda sarva ambā"},
		{"পী\u09dcা বৎস", IAST, "pīḍā vatsa"},
		{"ଶିବ ବିଶ୍ୱ ବଲ", IAST, "śiva viśva bala"},
		{"bṛ", Bengali, "ব়ৃ"},
		{"రామ राम", IAST, "rāma rāma"},
		{"सड़क पढ़ ज़रा", ISO, "saṛaka paṛha zarā"},
		{"saṛaka paṛhō kṛta dēvaṛṣi", Devanagari, "सड़क पढ़ो कृत देवऋषि"},
		{"सड़क", IAST, "saḍ̤aka"},
		{"saḍ̤aka", Gujarati, "સડ઼ક"},
		{"स्वाहा᳚", IAST, "svāhā᳚"},
		{"svāhā᳚", Devanagari, "स्वाहा᳚"},
		{"vanaḿ", IAST, "vanaṃ"},
		{"सोsपि कश्िचत् िप्रय अाेम्", IAST, "so'pi kaścit priya om"},
		{"sa āha ‘gacchāmī’ti", Devanagari, "स आह ‘गच्छामी’ति"},
		{"sa āha ‘gaccha", Devanagari, "स आह ‘गच्छ"},
		{"‘so’pi gacche’ti te ‘pi", Devanagari, "‘सोऽपि गच्छे’ति ते ऽपि"},
		{"‘गच्छामी’ति", IAST, "‘gacchāmī’ti"},
		{"rAmaH ##see page 5## gacChati", Devanagari, "रामः see page 5 गच्छति"},
	} {
		if got := Convert(c.in, Auto, c.to); norm.NFC.String(got) != norm.NFC.String(c.want) {
			t.Errorf("%s to %s: %s, want %s", c.in, c.to, got, c.want)
		}
	}
	if text, err := Parse("स्वाहा᳚", Auto); err != nil || text.Plain().String() != "svāhā" {
		t.Errorf("a double svarita leaves %s, %v", text.Plain(), err)
	}
}

func TestWhatIsNotReadIsNamedAndKept(t *testing.T) {
	for text, want := range map[string]string{
		"ராமன் வந்தான்":                   "the Tamil script",
		"Рама идёт":                       "the Cyrillic script",
		"The king went to the forest.":    "English",
		"Der König ist nicht im Walde":    "German",
		"It rains Anna sings Ida swims":   "a language other than Sanskrit",
		"Seven black cats ate fresh fish": "a language other than Sanskrit",
	} {
		got, err := Parse(text, Auto)
		letter, ok := errors.AsType[*LetterError](err)
		if !ok || letter.Unread != want || got.In(Devanagari) != text || got.In(SLP1) != text {
			t.Errorf("%s is read as %s, with %v", text, got.In(Devanagari), err)
		}
	}
	if _, err := Parse("राम वन में रहता है।", Auto); err == nil || !strings.Contains(err.Error(), "Hindi") {
		t.Errorf("Hindi gives %v", err)
	}
}

func TestLinesKeepAnEnglishLine(t *testing.T) {
	var got, warnings []string
	scanner := textio.NewScanner("t", strings.NewReader("rAmaH gacchati\nhe is in the hall\n"))
	for lines := NewLines(scanner, HK, true, func(p textio.Problem) { warnings = append(warnings, p.Error()) }); lines.Scan(); {
		got = append(got, lines.Reading().Text.In(Devanagari))
	}
	if strings.Join(got, "/") != "रामः गच्छति/he is in the hall" || len(warnings) != 1 || !strings.Contains(warnings[0], "English") {
		t.Errorf("got %q and %q", got, warnings)
	}
}

func TestAnEnglishHeaderDoesNotDecideTheScheme(t *testing.T) {
	text := strings.Repeat("This is the text of the poem, with its notes.\n", 5) + "kRSNaH ziSyaM pazyati\n"
	if got := Likeliest(text); got != HK {
		t.Errorf("read as %s", got)
	}
}
