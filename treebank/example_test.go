package treebank_test

import (
	"fmt"
	"log"
	"strings"

	"nirukta/treebank"
)

func ExampleRecord_Dependencies() {
	record, err := treebank.ParseGillon(`[S [NP6 kave.h $1] [VP 0 [AP1 madhuraa]] [NP1s !1 vaa.nii]]`)
	if err != nil {
		log.Fatal(err)
	}
	sentence, err := record.Dependencies(treebank.ConvertOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for i, word := range sentence.Words {
		fmt.Println(i+1, word.Form, word.Head, word.Relation)
	}
	// Output:
	// 1 kaveḥ 3 NP6
	// 2 madhurā 4 AP1
	// 3 vāṇī 4 NP1s
	// 4 asti 0 root
}

func ExampleSentence_Constituents() {
	sentence := &treebank.Sentence{Words: []treebank.Word{
		{Form: "kaveḥ", UPOS: "NOUN", Feats: "Case=Gen", Head: 3, Relation: "nmod"},
		{Form: "śṛṇu", UPOS: "VERB", Head: 0, Relation: "root"},
		{Form: "vāṇīm", UPOS: "NOUN", Feats: "Case=Acc", Head: 2, Relation: "obj"},
	}}
	record, err := sentence.Constituents()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(record.Tree)
	// Output: [S [NP6 kaveḥ $1 ] [VP śṛṇu [NP2 !1 vāṇīm ] ] ]
}

func ExampleNewGillonReader() {
	file := strings.NewReader("Example{1} [S [VP gaccha ]\nExample{2} [S [VP ti.s.tha ] ]\n")
	reader := treebank.NewGillonReader(file, treebank.ReadOptions{
		Name: "trees.txt",
		Warn: func(p treebank.Problem) { fmt.Println(p) },
	})
	for reader.Scan() {
		fmt.Println(reader.Value().ID, reader.Value().Tree)
	}
	if err := reader.Err(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// trees.txt:1:12: unbalanced bracket: [S is never closed; the sentence is skipped
	// 2 [S [VP ti.s.tha ] ]
}

func ExampleNewCoNLLUReader() {
	file := strings.NewReader("# sent_id = 1\n1\tagniḥ\tagni\tNOUN\t_\tCase=Nom\t0\troot\t_\t_\n")
	sentences, err := treebank.NewCoNLLUReader(file, treebank.ReadOptions{}).All()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sentences[0].ID(), sentences[0].Words[0].Feature("Case"), sentences[0].Validate())
	// Output: 1 Nom <nil>
}
