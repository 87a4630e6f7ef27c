\* Source Pyomo model name=quantile_regression *\

min 
objective:
+0.5 above(0.5,0)
+0.5 above(0.5,1)
+0.5 above(0.5,2)
+0.5 above(0.5,3)
+0.5 above(0.5,4)
+0.5 above(0.5,5)
+0.5 above(0.5,6)
+0.5 above(0.5,7)
+0.5 above(0.5,8)
+0.5 above(0.5,9)
+0.5 above(0.5,10)
+0.5 above(0.5,11)
+0.5 above(0.5,12)
+0.5 above(0.5,13)
+0.5 above(0.5,14)
+0.5 above(0.5,15)
+0.5 above(0.5,16)
+0.5 above(0.5,17)
+0.5 above(0.5,18)
+0.5 above(0.5,19)
+0.5 above(0.5,20)
+0.5 above(0.5,21)
+0.5 above(0.5,22)
+0.5 above(0.5,23)
+0.5 above(0.5,24)
+0.5 above(0.5,25)
+0.5 above(0.5,26)
+0.5 above(0.5,27)
+0.5 above(0.5,28)
+0.5 above(0.5,29)
+0.5 below(0.5,0)
+0.5 below(0.5,1)
+0.5 below(0.5,2)
+0.5 below(0.5,3)
+0.5 below(0.5,4)
+0.5 below(0.5,5)
+0.5 below(0.5,6)
+0.5 below(0.5,7)
+0.5 below(0.5,8)
+0.5 below(0.5,9)
+0.5 below(0.5,10)
+0.5 below(0.5,11)
+0.5 below(0.5,12)
+0.5 below(0.5,13)
+0.5 below(0.5,14)
+0.5 below(0.5,15)
+0.5 below(0.5,16)
+0.5 below(0.5,17)
+0.5 below(0.5,18)
+0.5 below(0.5,19)
+0.5 below(0.5,20)
+0.5 below(0.5,21)
+0.5 below(0.5,22)
+0.5 below(0.5,23)
+0.5 below(0.5,24)
+0.5 below(0.5,25)
+0.5 below(0.5,26)
+0.5 below(0.5,27)
+0.5 below(0.5,28)
+0.5 below(0.5,29)

s.t.

c_e_residual(0.5,0)_:
+1 above(0.5,0)
-1 below(0.5,0)
+1 intercept(0.5)
+0.0208 beta(0.5,0)
+0.9394 beta(0.5,1)
+0.251 beta(0.5,2)
= 0.1219

c_e_residual(0.5,1)_:
+1 above(0.5,1)
-1 below(0.5,1)
+1 intercept(0.5)
+1.0021 beta(0.5,0)
-0.3623 beta(0.5,1)
-0.5579 beta(0.5,2)
= 3.7153

c_e_residual(0.5,2)_:
+1 above(0.5,2)
-1 below(0.5,2)
+1 intercept(0.5)
+0.6871 beta(0.5,0)
+0.0887 beta(0.5,1)
-0.3537 beta(0.5,2)
= -1.4119

c_e_residual(0.5,3)_:
+1 above(0.5,3)
-1 below(0.5,3)
+1 intercept(0.5)
-0.6376 beta(0.5,0)
+0.0797 beta(0.5,1)
+1.1934 beta(0.5,2)
= 0.8126

c_e_residual(0.5,4)_:
+1 above(0.5,4)
-1 below(0.5,4)
+1 intercept(0.5)
-0.1651 beta(0.5,0)
+0.9628 beta(0.5,1)
-0.6503 beta(0.5,2)
= -1.5545

c_e_residual(0.5,5)_:
+1 above(0.5,5)
-1 below(0.5,5)
+1 intercept(0.5)
-0.6308 beta(0.5,0)
-0.5945 beta(0.5,1)
-0.4851 beta(0.5,2)
= 2.2697

c_e_residual(0.5,6)_:
+1 above(0.5,6)
-1 below(0.5,6)
+1 intercept(0.5)
+0.4238 beta(0.5,0)
-0.1162 beta(0.5,1)
+0.0779 beta(0.5,2)
= 0.71

c_e_residual(0.5,7)_:
+1 above(0.5,7)
-1 below(0.5,7)
+1 intercept(0.5)
-0.9857 beta(0.5,0)
-0.8755 beta(0.5,1)
+1.8078 beta(0.5,2)
= 4.4179

c_e_residual(0.5,8)_:
+1 above(0.5,8)
-1 below(0.5,8)
+1 intercept(0.5)
+0.7489 beta(0.5,0)
+0.8518 beta(0.5,1)
+0.6258 beta(0.5,2)
= 1.6833

c_e_residual(0.5,9)_:
+1 above(0.5,9)
-1 below(0.5,9)
+1 intercept(0.5)
-0.3122 beta(0.5,0)
+0.0151 beta(0.5,1)
-0.6464 beta(0.5,2)
= -0.8884

c_e_residual(0.5,10)_:
+1 above(0.5,10)
-1 below(0.5,10)
+1 intercept(0.5)
+0.029 beta(0.5,0)
+1.7334 beta(0.5,1)
+1.0555 beta(0.5,2)
= -2.6087

c_e_residual(0.5,11)_:
+1 above(0.5,11)
-1 below(0.5,11)
+1 intercept(0.5)
+0.2619 beta(0.5,0)
+1.0777 beta(0.5,1)
+0.3782 beta(0.5,2)
= -0.8014

c_e_residual(0.5,12)_:
+1 above(0.5,12)
-1 below(0.5,12)
+1 intercept(0.5)
-0.3819 beta(0.5,0)
-0.9851 beta(0.5,1)
+0.2965 beta(0.5,2)
= 0.813

c_e_residual(0.5,13)_:
+1 above(0.5,13)
-1 below(0.5,13)
+1 intercept(0.5)
-1.7246 beta(0.5,0)
-0.3019 beta(0.5,1)
+1.0136 beta(0.5,2)
= -1.5678

c_e_residual(0.5,14)_:
+1 above(0.5,14)
-1 below(0.5,14)
+1 intercept(0.5)
+0.154 beta(0.5,0)
+0.5292 beta(0.5,1)
-0.3448 beta(0.5,2)
= -0.5006

c_e_residual(0.5,15)_:
+1 above(0.5,15)
-1 below(0.5,15)
+1 intercept(0.5)
+0.7264 beta(0.5,0)
+1.5255 beta(0.5,1)
+1.7054 beta(0.5,2)
= 0.2622

c_e_residual(0.5,16)_:
+1 above(0.5,16)
-1 below(0.5,16)
+1 intercept(0.5)
-0.8285 beta(0.5,0)
-0.6481 beta(0.5,1)
-0.1282 beta(0.5,2)
= 1.1085

c_e_residual(0.5,17)_:
+1 above(0.5,17)
-1 below(0.5,17)
+1 intercept(0.5)
-0.3146 beta(0.5,0)
+0.3701 beta(0.5,1)
-1.1848 beta(0.5,2)
= -2.9222

c_e_residual(0.5,18)_:
+1 above(0.5,18)
-1 below(0.5,18)
+1 intercept(0.5)
-0.9498 beta(0.5,0)
-1.1943 beta(0.5,1)
+0.93 beta(0.5,2)
= 3.096

c_e_residual(0.5,19)_:
+1 above(0.5,19)
-1 below(0.5,19)
+1 intercept(0.5)
+1.7965 beta(0.5,0)
+1.4785 beta(0.5,1)
-1.5283 beta(0.5,2)
= 1.1697

c_e_residual(0.5,20)_:
+1 above(0.5,20)
-1 below(0.5,20)
+1 intercept(0.5)
-0.9289 beta(0.5,0)
-1.0309 beta(0.5,1)
-0.116 beta(0.5,2)
= 1.3175

c_e_residual(0.5,21)_:
+1 above(0.5,21)
-1 below(0.5,21)
+1 intercept(0.5)
+1.0657 beta(0.5,0)
+0.5684 beta(0.5,1)
+0.7867 beta(0.5,2)
= 3.1618

c_e_residual(0.5,22)_:
+1 above(0.5,22)
-1 below(0.5,22)
+1 intercept(0.5)
-1.0727 beta(0.5,0)
-1.1633 beta(0.5,1)
-0.5521 beta(0.5,2)
= -1.8045

c_e_residual(0.5,23)_:
+1 above(0.5,23)
-1 below(0.5,23)
+1 intercept(0.5)
+1.1169 beta(0.5,0)
+0.0494 beta(0.5,1)
+1.0456 beta(0.5,2)
= 7.0935

c_e_residual(0.5,24)_:
+1 above(0.5,24)
-1 below(0.5,24)
+1 intercept(0.5)
+0.585 beta(0.5,0)
+0.6328 beta(0.5,1)
+0.4766 beta(0.5,2)
= 1.887

c_e_residual(0.5,25)_:
+1 above(0.5,25)
-1 below(0.5,25)
+1 intercept(0.5)
-1.824 beta(0.5,0)
-1.8171 beta(0.5,1)
-0.2936 beta(0.5,2)
= -2.0703

c_e_residual(0.5,26)_:
+1 above(0.5,26)
-1 below(0.5,26)
+1 intercept(0.5)
-1.1232 beta(0.5,0)
+0.6836 beta(0.5,1)
+0.2261 beta(0.5,2)
= -1.609

c_e_residual(0.5,27)_:
+1 above(0.5,27)
-1 below(0.5,27)
+1 intercept(0.5)
-0.0215 beta(0.5,0)
+0.5933 beta(0.5,1)
-1.5249 beta(0.5,2)
= -1.9478

c_e_residual(0.5,28)_:
+1 above(0.5,28)
-1 below(0.5,28)
+1 intercept(0.5)
+0.16 beta(0.5,0)
-0.5063 beta(0.5,1)
-0.9206 beta(0.5,2)
= 0.7384

c_e_residual(0.5,29)_:
+1 above(0.5,29)
-1 below(0.5,29)
+1 intercept(0.5)
+0.9265 beta(0.5,0)
+1.434 beta(0.5,1)
-0.6656 beta(0.5,2)
= 1.0908

bounds
   0 <= above(0.5,0) <= +inf
   0 <= above(0.5,1) <= +inf
   0 <= above(0.5,2) <= +inf
   0 <= above(0.5,3) <= +inf
   0 <= above(0.5,4) <= +inf
   0 <= above(0.5,5) <= +inf
   0 <= above(0.5,6) <= +inf
   0 <= above(0.5,7) <= +inf
   0 <= above(0.5,8) <= +inf
   0 <= above(0.5,9) <= +inf
   0 <= above(0.5,10) <= +inf
   0 <= above(0.5,11) <= +inf
   0 <= above(0.5,12) <= +inf
   0 <= above(0.5,13) <= +inf
   0 <= above(0.5,14) <= +inf
   0 <= above(0.5,15) <= +inf
   0 <= above(0.5,16) <= +inf
   0 <= above(0.5,17) <= +inf
   0 <= above(0.5,18) <= +inf
   0 <= above(0.5,19) <= +inf
   0 <= above(0.5,20) <= +inf
   0 <= above(0.5,21) <= +inf
   0 <= above(0.5,22) <= +inf
   0 <= above(0.5,23) <= +inf
   0 <= above(0.5,24) <= +inf
   0 <= above(0.5,25) <= +inf
   0 <= above(0.5,26) <= +inf
   0 <= above(0.5,27) <= +inf
   0 <= above(0.5,28) <= +inf
   0 <= above(0.5,29) <= +inf
   0 <= below(0.5,0) <= +inf
   0 <= below(0.5,1) <= +inf
   0 <= below(0.5,2) <= +inf
   0 <= below(0.5,3) <= +inf
   0 <= below(0.5,4) <= +inf
   0 <= below(0.5,5) <= +inf
   0 <= below(0.5,6) <= +inf
   0 <= below(0.5,7) <= +inf
   0 <= below(0.5,8) <= +inf
   0 <= below(0.5,9) <= +inf
   0 <= below(0.5,10) <= +inf
   0 <= below(0.5,11) <= +inf
   0 <= below(0.5,12) <= +inf
   0 <= below(0.5,13) <= +inf
   0 <= below(0.5,14) <= +inf
   0 <= below(0.5,15) <= +inf
   0 <= below(0.5,16) <= +inf
   0 <= below(0.5,17) <= +inf
   0 <= below(0.5,18) <= +inf
   0 <= below(0.5,19) <= +inf
   0 <= below(0.5,20) <= +inf
   0 <= below(0.5,21) <= +inf
   0 <= below(0.5,22) <= +inf
   0 <= below(0.5,23) <= +inf
   0 <= below(0.5,24) <= +inf
   0 <= below(0.5,25) <= +inf
   0 <= below(0.5,26) <= +inf
   0 <= below(0.5,27) <= +inf
   0 <= below(0.5,28) <= +inf
   0 <= below(0.5,29) <= +inf
   -inf <= intercept(0.5) <= +inf
   -inf <= beta(0.5,0) <= +inf
   -inf <= beta(0.5,1) <= +inf
   -inf <= beta(0.5,2) <= +inf
end
