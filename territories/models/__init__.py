from territories.models.copy import Copy
from territories.models.run import PlaceResult, Published, Run, YearResult
from territories.models.upload import Upload

__all__ = ["Copy", "PlaceResult", "Published", "Run", "Upload", "YearResult"]
