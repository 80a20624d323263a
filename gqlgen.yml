# Generate with: go generate ./resolvers
# The schema is bound straight to the service's structs, so that a plain field costs no goroutine.
schema:
  - schema/*.graphqls
exec:
  layout: follow-schema
  dir: resolvers/internal/generated
  package: generated
  worker_limit: 16
model:
  filename: resolvers/internal/generated/models.go
  package: generated
omit_root_models: true
omit_complexity: true
omit_slice_element_pointers: true
omit_gqlgen_version_in_file_notice: true
skip_mod_tidy: true
skip_validation: true
autobind: [nirukta/internal/service]
directives:
  cost: {skip_runtime: true}
models:
  String:
    model:
      - github.com/99designs/gqlgen/graphql.String
      - nirukta/resolvers/internal/model.Sanskrit
      - nirukta/resolvers/internal/model.Features
      - nirukta/internal/trees/agreement.Ground
      - nirukta/internal/trees/agreement.Kind
      - nirukta/internal/lexicon/citation.Match
      - nirukta/internal/lexicon.Gender
      - nirukta/internal/lexicon.Kind
      - nirukta/internal/lexicon.Part
      - nirukta/internal/lexicon.Relation
      - nirukta/internal/lexicon.SpanKind
      - nirukta/internal/lexicon/proofread.Kind
      - nirukta/internal/reading/segment.Category
      - nirukta/internal/service.Kind
  ID:
    model: [github.com/99designs/gqlgen/graphql.ID, nirukta/internal/lexicon.ID]
  Labels:
    model: nirukta/treebank.Labels
    enum_values:
      PHRASE: {value: nirukta/treebank.PhraseLabels}
      UD: {value: nirukta/treebank.UDLabels}
      KARAKA: {value: nirukta/treebank.KarakaLabels}
  HeadChoice:
    model: nirukta/treebank.HeadChoice
    enum_values:
      WRITTEN: {value: nirukta/treebank.AsWritten}
      FIRST: {value: nirukta/treebank.FirstHead}
      LAST: {value: nirukta/treebank.LastHead}
      CONJUNCTION: {value: nirukta/treebank.ConjunctionHead}
  StemKind:
    model: nirukta/internal/service.StemKind
    enum_values:
      MASCULINE: {value: nirukta/internal/service.MasculineStem}
      FEMININE: {value: nirukta/internal/service.FeminineStem}
      NEUTER: {value: nirukta/internal/service.NeuterStem}
      ADJECTIVE: {value: nirukta/internal/service.AdjectiveStem}
      INDECLINABLE: {value: nirukta/internal/service.IndeclinableStem}
      VERB: {value: nirukta/internal/service.VerbStem}
  ConjugationKind:
    model: nirukta/internal/grammar/morph.Conjugation
    enum_values:
      PRIMARY: {value: nirukta/internal/grammar/morph.Primary}
      CAUSATIVE: {value: nirukta/internal/grammar/morph.Causative}
      DESIDERATIVE: {value: nirukta/internal/grammar/morph.Desiderative}
      INTENSIVE: {value: nirukta/internal/grammar/morph.Intensive}
  AcceptedStem: {model: nirukta/internal/service.AcceptedStem}
  AcceptedStemConnection: {model: nirukta/resolvers/internal/model.AcceptedStemConnection}
  Adjudication: {model: nirukta/internal/service.Adjudication}
  Analysis:
    model: nirukta/resolvers/internal/model.Analysis
    fields: {lexemes: {resolver: true}}
  AnalyzedSentence:
    model: nirukta/internal/service.AnalyzedSentence
    fields: {conllu: {resolver: true}}
  AnalyzedToken: {model: nirukta/internal/service.AnalyzedToken}
  AnalyzedWord:
    model: nirukta/internal/service.AnalyzedWord
    fields: {alternatives: {resolver: true}}
  Ancestor: {model: nirukta/internal/service.Ancestor}
  Arc: {model: nirukta/internal/trees/agreement.Arc}
  ArcChange: {model: nirukta/internal/service.ArcChange}
  BigInt: {model: nirukta/resolvers/internal/model.BigInt}
  Binding: {model: nirukta/internal/service.HitNode}
  BracketScore: {model: nirukta/internal/trees/agreement.BracketScore}
  Chapter: {model: nirukta/internal/service.Chapter}
  ChapterConnection: {model: nirukta/resolvers/internal/model.ChapterConnection}
  Citation: {model: nirukta/internal/service.Citation}
  CitationConnection: {model: nirukta/resolvers/internal/model.CitationConnection}
  CitationCounts: {model: nirukta/internal/lexicon/citation.Counts}
  CitationReport: {model: nirukta/internal/service.CitationReport}
  CitationStatus: {model: nirukta/internal/lexicon/citation.Status}
  Cluster: {model: nirukta/internal/service.Cluster}
  ClusterConnection: {model: nirukta/resolvers/internal/model.ClusterConnection}
  Cognate: {model: nirukta/internal/lexicon.Cognate}
  CognateSet: {model: nirukta/internal/service.CognateSet}
  Comparison:
    model: nirukta/internal/service.Comparison
    fields: {differences: {resolver: true}}
  Concordance: {model: nirukta/resolvers/internal/model.Concordance}
  ConcordanceFilter: {model: nirukta/internal/service.ConcordanceRequest}
  Confusion: {model: nirukta/internal/trees/agreement.Confusion}
  ConjugateOptions: {model: nirukta/internal/service.ConjugateOptions}
  Conjugation: {model: nirukta/internal/service.Conjugation}
  ConjugationCell: {model: nirukta/internal/service.ConjugationCell}
  ConjugationTable: {model: nirukta/internal/service.ConjugationTable}
  Conversion: {model: nirukta/internal/service.Conversion}
  ConvertOptions: {model: nirukta/treebank.ConvertOptions}
  CorpusWord:
    model: nirukta/internal/corpus/library.Word
    fields: {features: {fieldName: Feats}}
  Count: {model: nirukta/internal/service.Count}
  Coverage: {model: nirukta/internal/trees/agreement.Coverage}
  Decision: {model: nirukta/internal/trees/agreement.Decision}
  DeclineOptions: {model: nirukta/internal/service.DeclineOptions}
  DependencyTree:
    model: nirukta/internal/service.ConvertedTree
    fields: {svg: {resolver: true}, constituencySvg: {resolver: true}}
  Descendant: {model: nirukta/internal/service.Descendant}
  DescendantConnection: {model: nirukta/resolvers/internal/model.DescendantConnection}
  Difference:
    model: nirukta/internal/trees/agreement.Difference
    fields: {svg: {resolver: true}}
  DifferenceConnection: {model: nirukta/resolvers/internal/model.DifferenceConnection}
  EdgeChange: {model: nirukta/internal/service.EdgeChange}
  Entry:
    model: nirukta/internal/service.Entry
    fields: {see: {resolver: true}, note: {resolver: true}, meanings: {resolver: true}, idioms: {resolver: true}}
  EntryFinding: {model: nirukta/internal/service.EntryFinding}
  EntryFindingConnection: {model: nirukta/resolvers/internal/model.EntryFindingConnection}
  Evidence: {model: nirukta/internal/lexicon.Evidence}
  FeatureScore: {model: nirukta/internal/trees/agreement.FeatureScore}
  Frequencies: {model: nirukta/internal/service.Frequencies}
  Frequency: {model: nirukta/internal/corpus/library.Frequency}
  Hit:
    model: nirukta/internal/service.Hit
    fields: {svg: {resolver: true}, bindings: {fieldName: Nodes}}
  HitConnection: {model: nirukta/resolvers/internal/model.HitConnection}
  Idiom: {model: nirukta/resolvers/internal/model.Idiom}
  ImportSummary: {model: nirukta/internal/service.ImportSummary}
  Joint: {model: nirukta/internal/service.Joint}
  Lexeme:
    model: nirukta/internal/service.Lexeme
    fields: {homonym: {resolver: true}, source: {resolver: true}}
  LexemeChange: {model: nirukta/internal/service.LexemeChange}
  LexemeConnection: {model: nirukta/resolvers/internal/model.LexemeConnection}
  LexemeRevision: {model: nirukta/internal/service.LexemeRevision}
  Line: {model: nirukta/internal/corpus/library.Line}
  Lookup: {model: nirukta/internal/service.Lookup}
  Mark: {model: nirukta/internal/lexicon/citation.Mark}
  Match:
    model: nirukta/internal/service.Match
    fields: {analyses: {resolver: true}}
  MatchKind: {model: nirukta/internal/service.MatchKind}
  Meaning: {model: nirukta/resolvers/internal/model.Meaning}
  Mismatch: {model: nirukta/internal/trees/agreement.Mismatch}
  MismatchCount: {model: nirukta/internal/trees/agreement.KindCount}
  Occurrence: {model: nirukta/internal/corpus/library.Occurrence}
  PageInfo: {model: nirukta/internal/base/paging.Info}
  PairScores: {model: nirukta/internal/trees/agreement.PairScores}
  Paradigm: {model: nirukta/internal/service.Paradigm}
  ParadigmCell: {model: nirukta/internal/service.ParadigmCell}
  ParadigmForm: {model: nirukta/internal/service.ParadigmForm}
  ParadigmRow: {model: nirukta/internal/service.ParadigmRow}
  ParadigmTable: {model: nirukta/internal/service.ParadigmTable}
  Passage: {model: nirukta/internal/service.Passage}
  PassageConnection: {model: nirukta/resolvers/internal/model.PassageConnection}
  Phoneme: {model: nirukta/internal/service.Phoneme}
  Place: {model: nirukta/internal/trees/agreement.Place}
  Problem: {model: nirukta/internal/base/textio.Problem}
  Prose: {model: nirukta/resolvers/internal/model.Prose}
  Reference: {model: nirukta/resolvers/internal/model.Reference}
  RelationScore: {model: nirukta/internal/trees/agreement.RelationScore}
  Renaming: {model: nirukta/internal/trees/agreement.Renaming}
  Role: {model: nirukta/internal/lexicon.Role}
  Sandhi: {model: nirukta/internal/service.Sandhi}
  SandhiJoint: {model: nirukta/internal/service.SandhiJoint}
  SandhiOptions: {model: nirukta/internal/service.SandhiOptions}
  SandhiOutcome: {model: nirukta/internal/service.SandhiOutcome}
  SandhiRule: {model: nirukta/internal/grammar/sandhi.Rule}
  Scheme: {model: nirukta/resolvers/internal/model.Scheme}
  SearchMode: {model: nirukta/internal/service.SearchMode}
  SearchOptions: {model: nirukta/resolvers/internal/model.SearchOptions}
  SearchResult:
    model: nirukta/internal/service.SearchResult
    fields: {clusters: {resolver: true}}
  Segment:
    model: nirukta/internal/service.Segment
    fields: {analyses: {resolver: true}}
  Segmentation:
    model: nirukta/internal/service.Segmentation
    fields: {solutions: {resolver: true}}
  Sense: {model: nirukta/resolvers/internal/model.Sense}
  SkippedSentence: {model: nirukta/internal/service.Skipped}
  Solution: {model: nirukta/internal/service.Solution}
  Source: {model: nirukta/internal/service.Source}
  Span: {model: nirukta/resolvers/internal/model.Span}
  StemGuess:
    model: nirukta/internal/service.StemGuess
    fields: {analyses: {resolver: true}}
  Token: {model: nirukta/internal/corpus/library.Token}
  Transliteration: {model: nirukta/resolvers/internal/model.Transliteration}
  Tree:
    model: nirukta/internal/service.Tree
    fields: {time: {resolver: true}}
  TreeConnection: {model: nirukta/resolvers/internal/model.TreeConnection}
  TreeEdit: {model: nirukta/internal/service.TreeEdit}
  Treebank: {model: nirukta/internal/service.TreebankInfo}
  VerbClass: {model: nirukta/internal/lexicon.VerbClass}
  Viewer: {model: nirukta/resolvers/internal/model.Viewer}
  Word: {model: nirukta/internal/service.ConvertedWord}
  WordChoice: {model: nirukta/resolvers/internal/model.WordChoice}
  Work:
    model: nirukta/internal/service.Work
    fields: {chapters: {resolver: true}}
  WorkConnection: {model: nirukta/resolvers/internal/model.WorkConnection}
