from wtforms.form import Form

class FlaskForm(Form):
    def validate_on_submit(self, *args, **kwargs) -> bool: ...
