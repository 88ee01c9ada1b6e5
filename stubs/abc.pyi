from builtins import object as ABC
