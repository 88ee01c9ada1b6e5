from flask import jsonify as jsonify
