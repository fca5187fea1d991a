from factors.labels import Labels

SENTENCES: Labels = {}
