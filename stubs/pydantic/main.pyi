from pydantic import BaseModel as BaseModel
